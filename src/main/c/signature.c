#include "signature.h"

#include "access/htup_details.h"
#include "catalog/pg_type.h"
#include "optimizer/clauses.h"
#include "optimizer/optimizer.h"
#include "utils/float.h"
#include "utils/typcache.h"

#define ABSENT 0 /* as a position: argument 0 is the state */

static bool is_bare_null(FunctionCallInfo fcinfo, int position) {
  return argument_type(fcinfo, position) == UNKNOWNOID && PG_ARGISNULL(position);
}

static void add_input(Signature *signature, FunctionCallInfo fcinfo, int position,
                      const char *role) {
  Input *input = &signature->inputs[signature->input_count];

  if (position == ABSENT) {
    appendStringInfoChar(&signature->layout, TYPE_NONE);
    return;
  }
  input->position = position;
  reader_init(&input->reader,
              is_bare_null(fcinfo, position) ? FLOAT8OID : argument_type(fcinfo, position), role,
              CurrentMemoryContext);
  /* The layout so far is the kind alone, so this is the target, whose classes must not merge. */
  input->reader.strict_role = signature->layout.len == 1 ? role : NULL;
  appendStringInfoChar(&signature->layout, input->reader.type);
  signature->input_count++;
}

static void add_record(Signature *signature, FunctionCallInfo fcinfo, int position) {
  HeapTupleHeader first = PG_GETARG_HEAPTUPLEHEADER(position);
  TupleDesc record =
      lookup_rowtype_tupdesc_copy(HeapTupleHeaderGetTypeId(first), HeapTupleHeaderGetTypMod(first));

  signature->record_position = position;
  signature->record = record;
  signature->field_readers = palloc(record->natts * sizeof(Reader));
  signature->field_values = palloc(record->natts * sizeof(Datum));
  signature->field_nulls = palloc(record->natts * sizeof(bool));
  for (int i = 0; i < record->natts; i++) {
    reader_init(&signature->field_readers[i], TupleDescAttr(record, i)->atttypid, "a column",
                CurrentMemoryContext);
    appendStringInfoChar(&signature->layout, signature->field_readers[i].type);
  }
}

/* Parameters, such as an uncorrelated subquery's result, stay fixed during one aggregation. */
static bool constants_may_vary(const Signature *signature, FunctionCallInfo fcinfo) {
  Aggref *call = AggGetAggref(fcinfo);

  for (int i = 0; i < signature->constant_count; i++) {
    TargetEntry *argument = call ? list_nth(call->args, signature->first_constant - 1 + i) : NULL;

    if (argument == NULL || contain_var_clause((Node *)argument) ||
        contain_volatile_functions((Node *)argument) || contain_subplans((Node *)argument)) {
      return true;
    }
  }
  return false;
}

static void find_constants(Signature *signature, FunctionCallInfo fcinfo) {
  int last = PG_NARGS() - 1;
  int required = signature->kind == KIND_OPTIMAL ? 2 : 1;

  switch (signature->kind) {
    case KIND_COUNT:
    case KIND_PASS:
      signature->first_constant = signature->constant_count = 1;
      break;
    case KIND_SKETCH:
    case KIND_OPTIMAL:
      if (last > required && is_json_type(argument_type(fcinfo, last))) {
        signature->first_constant = last;
        signature->constant_count = 1;
      } else if (last == 4) {
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("the last argument is the options, so it must be text or JSON"));
      }
      break;
    default:
      signature->first_constant = 2;
      signature->constant_count = last - 1;
  }
  if (signature->constant_count > 0) {
    signature->constant_type = argument_type(fcinfo, signature->first_constant);
    signature->constants_may_vary = constants_may_vary(signature, fcinfo);
  }
}

Signature *signature_read(FunctionCallInfo fcinfo, Kind kind) {
  MemoryContext caller = MemoryContextSwitchTo(fcinfo->flinfo->fn_mcxt);
  Signature *signature = palloc0(sizeof *signature);
  int x = kind == KIND_COUNT ? 2 : 1, y, w, values;

  signature->kind = kind;
  find_constants(signature, fcinfo);
  values = PG_NARGS() - 1 - signature->constant_count;
  y = values > 1 ? x + 1 : ABSENT;
  w = values > 2 ? x + 2 : ABSENT;
  if (kind == KIND_PASS) {
    /* Its driver writes NULL for a target or weight that the fit does not have. */
    y = is_bare_null(fcinfo, 2) ? ABSENT : 2;
    w = is_bare_null(fcinfo, 3) ? ABSENT : 3;
    x = 4;
  }
  initStringInfo(&signature->layout);
  appendStringInfoChar(&signature->layout, kind);
  add_input(signature, fcinfo, y, "the target");
  add_input(signature, fcinfo, w, "the weight");
  if (kind == KIND_PASS && argument_type(fcinfo, x) == RECORDOID && !PG_ARGISNULL(x)) {
    add_record(signature, fcinfo, x);
  } else {
    add_input(signature, fcinfo, x, "the value to bin");
  }
  signature->only_numbers = !signature->record && !strchr(signature->layout.data + 1, TYPE_TEXT);
  MemoryContextSwitchTo(caller);
  return signature;
}

Field constants_image(const Signature *signature, FunctionCallInfo fcinfo, double *numbers) {
  int position = signature->first_constant;

  if (signature->constant_type == FLOAT8OID) {
    for (int i = 0; i < signature->constant_count; i++) {
      numbers[i] = PG_ARGISNULL(position + i) ? get_float8_nan() : PG_GETARG_FLOAT8(position + i);
    }
    return (Field){(const char *)numbers, signature->constant_count * sizeof(double)};
  }
  if (signature->constant_count == 0 || PG_ARGISNULL(position)) {
    return (Field){0};
  }
  return stored_image(signature->constant_type, PG_GETARG_DATUM(position));
}

Field read_constants(const Signature *signature, FunctionCallInfo fcinfo, Field image) {
  if (signature->constant_type == FLOAT8OID || image.data == NULL) {
    return image;
  }
  return read_json(signature->constant_type, PG_GETARG_DATUM(signature->first_constant));
}
