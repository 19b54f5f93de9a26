/*
 * Scalar and table functions whose work is all in Java. FunctionCalls.java picks the work by the
 * name in SQL, so that adding such a function takes no C.
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "executor/spi.h"
#include "funcapi.h"
#include "miscadmin.h"
#include "model_cache.h"
#include "results.h"
#include "utils/lsyscache.h"
#include "utils/tuplestore.h"
#include "values.h"

static List *call_by_name(FunctionCallInfo fcinfo) {
  Request *request = request_new(get_func_name(fcinfo->flinfo->fn_oid));

  for (int i = 0; i < PG_NARGS(); i++) {
    request_add_argument(request, fcinfo, i);
  }
  return java_call(request);
}

static Datum compute_scalar(PG_FUNCTION_ARGS) {
  bytea *result = linitial(call_by_name(fcinfo));

  if (result == NULL) {
    PG_RETURN_NULL();
  }
  return result_datum(get_func_rettype(fcinfo->flinfo->fn_oid), result);
}

PG_FUNCTION_INFO_V1(cutpoint_scalar);
Datum cutpoint_scalar(PG_FUNCTION_ARGS) {
  return result_remembered(fcinfo, compute_scalar);
}

static void *load_variable(FunctionCallInfo fcinfo, Field model) {
  Request *request = request_new("bin_variable");

  request_add_field(request, model);
  request_add_argument(request, fcinfo, 1);
  return result_numbered(result_datum(JSONBOID, linitial(java_call(request))));
}

/* bin_woe(bin_variable(model, 'age'), age) asks for the same variable in every row. */
PG_FUNCTION_INFO_V1(cutpoint_variable);
Datum cutpoint_variable(PG_FUNCTION_ARGS) {
  if (PG_ARGISNULL(0) || PG_ARGISNULL(1)) {
    PG_RETURN_NULL();
  }
  if (fcinfo->flinfo->fn_extra == NULL) {
    fcinfo->flinfo->fn_extra = model_cache_new(fcinfo, load_variable);
  }
  PG_RETURN_POINTER(
      model_cache_get(fcinfo->flinfo->fn_extra, fcinfo, field_of(PG_GETARG_TEXT_PP(1))));
}

/* The error's context would quote the statement, with every constant of the model. */
static void explain_view_error(MemoryContext context) {
  ErrorData *error;

  MemoryContextSwitchTo(context);
  error = CopyErrorData();
  FlushErrorState();
  error->context = NULL;
  if (error->sqlerrcode == ERRCODE_DUPLICATE_TABLE) {
    error->hint = "Choose another name, or replace a view with the option {\"replace\": true}.";
  }
  ReThrowError(error);
}

/* Runs with the caller's rights, and answers with the view's name. */
PG_FUNCTION_INFO_V1(cutpoint_create_view);
Datum cutpoint_create_view(PG_FUNCTION_ARGS) {
  bytea *statement = linitial(call_by_name(fcinfo));
  MemoryContext caller = CurrentMemoryContext;

  if (statement == NULL) {
    PG_RETURN_NULL();
  }
  SPI_connect();
  PG_TRY();
  { SPI_execute(server_string(statement), false, 0); }
  PG_CATCH();
  { explain_view_error(caller); }
  PG_END_TRY();
  SPI_finish();
  return PG_GETARG_DATUM(0);
}

static TupleDesc begin_table(FunctionCallInfo fcinfo) {
  ReturnSetInfo *result = (ReturnSetInfo *)fcinfo->resultinfo;
  MemoryContext caller;

  if (result == NULL || !IsA(result, ReturnSetInfo) || !(result->allowedModes & SFRM_Materialize)) {
    ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
            errmsg("a table function was called where a set cannot be returned"));
  }
  caller = MemoryContextSwitchTo(result->econtext->ecxt_per_query_memory);
  if (get_call_result_type(fcinfo, NULL, &result->setDesc) != TYPEFUNC_COMPOSITE) {
    elog(ERROR, "a table function must return rows");
  }
  result->returnMode = SFRM_Materialize;
  result->setResult =
      tuplestore_begin_heap(result->allowedModes & SFRM_Materialize_Random, false, work_mem);
  MemoryContextSwitchTo(caller);
  return result->setDesc;
}

/* Java answers with every cell as text, row after row. */
PG_FUNCTION_INFO_V1(cutpoint_table);
Datum cutpoint_table(PG_FUNCTION_ARGS) {
  TupleDesc columns = begin_table(fcinfo);
  AttInMetadata *parsers = TupleDescGetAttInMetadata(columns);
  char **row = palloc(columns->natts * sizeof(char *));
  List *cells = call_by_name(fcinfo);

  if (list_length(cells) % columns->natts != 0) {
    elog(ERROR, "Cutpoint's result does not have %d columns", columns->natts);
  }
  for (int first = 0; first < list_length(cells); first += columns->natts) {
    for (int i = 0; i < columns->natts; i++) {
      bytea *cell = list_nth(cells, first + i);

      row[i] = cell ? server_string(cell) : NULL;
    }
    tuplestore_puttuple(((ReturnSetInfo *)fcinfo->resultinfo)->setResult,
                        BuildTupleFromCStrings(parsers, row));
  }
  return (Datum)0;
}
