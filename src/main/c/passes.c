/*
 * The functions that scan a relation, such as bin_fit_table, with the caller's rights. Java plans
 * a scan, one ordinary query runs all its passes, and Java plans the next.
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "executor/spi.h"
#include "host.h"
#include "results.h"
#include "stream.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "values.h"

/* A pass is the names of its columns, each ended by a zero byte, and its plan. */
#define PASS_FIELDS 2

typedef struct Job {
  int depth;
  char *relation;
  char *aggregate;
  char *target; /* these two as SQL expressions, or NULL */
  char *weight;
  int processes; /* as many as a parallel scan may use */
} Job;

/* How many jobs are running. OpenJobs.java holds them, and drops those beyond a call's depth. */
static int open_jobs;

static Request *job_request(const char *operation, int depth) {
  Request *request = request_new(operation);

  request_add_number(request, depth);
  return request;
}

static char *column_reference(const char *utf8_name) {
  return psprintf("r.%s", quote_identifier(server_string(cstring_to_text(utf8_name))));
}

static char *column_or_null(const bytea *name) {
  return name ? column_reference(text_to_cstring(name)) : NULL;
}

static char *column_list(const bytea *zero_ended) {
  Field names = field_of(zero_ended);
  StringInfoData sql;

  initStringInfo(&sql);
  for (size_t at = 0; at < names.size; at += strlen(names.data + at) + 1) {
    appendStringInfo(&sql, "%s%s", at > 0 ? ", " : "", column_reference(names.data + at));
  }
  return sql.data;
}

/* Java names the columns only if the passes suit a stream. */
static bool stream_scan(const Job *job, const bytea *columns) {
  return columns != NULL &&
         stream_rows(job->depth,
                     psprintf("SELECT %s FROM %s AS r", column_list(columns), job->relation),
                     job->target != NULL, job->processes);
}

static void aggregate_scan(const Job *job) {
  List *passes = java_call(job_request("job_aggregates", job->depth));
  int count = list_length(passes) / PASS_FIELDS;
  Oid *types = palloc(count * sizeof(Oid));
  Datum *plans = palloc(count * sizeof(Datum));
  StringInfoData sql;

  initStringInfo(&sql);
  for (int i = 0; i < count; i++) {
    types[i] = TEXTOID;
    plans[i] = result_datum(TEXTOID, list_nth(passes, PASS_FIELDS * i + 1));
    /* Parentheses make a record of several columns. */
    appendStringInfo(&sql, "%s %s($%d, %s, %s, (%s))", i == 0 ? "SELECT" : ",", job->aggregate,
                     i + 1, job->target ? job->target : "NULL", job->weight ? job->weight : "NULL",
                     column_list(list_nth(passes, PASS_FIELDS * i)));
  }
  appendStringInfo(&sql, " FROM %s AS r", job->relation);
  /* Read-only, so every scan has the calling query's snapshot. With no limit, it is parallel. */
  if (SPI_execute_with_args(sql.data, count, types, plans, NULL, true, 0) != SPI_OK_SELECT) {
    elog(ERROR, "could not scan %s", job->relation);
  }
  for (int i = 0; i < count; i++) {
    bool is_null;
    Datum state = SPI_getbinval(SPI_tuptable->vals[0], SPI_tuptable->tupdesc, i + 1, &is_null);
    Request *request = job_request("job_complete", job->depth);

    request_add_number(request, i);
    request_add_field(request, field_of(is_null ? NULL : DatumGetByteaPP(state)));
    java_call(request);
    pfree(DatumGetPointer(plans[i]));
  }
  SPI_freetuptable(SPI_tuptable);
  list_free_deep(passes);
}

static Datum run_scans(const Job *job) {
  MemoryContext caller = CurrentMemoryContext;
  List *reply;
  Datum model;

  SPI_connect();
  while (linitial(reply = java_call(job_request("job_next", job->depth))) == NULL) {
    if (!stream_scan(job, lsecond(reply))) {
      aggregate_scan(job);
    }
  }
  MemoryContextSwitchTo(caller);
  model = result_datum(JSONBOID, linitial(reply));
  SPI_finish();
  return model;
}

static char *name_in_schema(Oid schema, const char *name) {
  return quote_qualified_identifier(get_namespace_name(schema), name);
}

static Oid relation_argument(FunctionCallInfo fcinfo) {
  for (int i = 0; i < PG_NARGS(); i++) {
    if (getBaseType(argument_type(fcinfo, i)) == REGCLASSOID) {
      return PG_GETARG_OID(i);
    }
  }
  elog(ERROR, "a function that scans must take a relation");
}

/* The catalogue in Java picks the job by the function's name in SQL. */
static Datum run_job(PG_FUNCTION_ARGS) {
  Job job = {.depth = open_jobs, .processes = host_threads()};
  Request *request = job_request("job_begin", job.depth);
  volatile Datum model;
  List *begun;
  Oid relation;

  request_add_number(request, job.processes);
  request_add_string(request, get_func_name(fcinfo->flinfo->fn_oid));
  for (int i = 0; i < PG_NARGS(); i++) {
    request_add_argument(request, fcinfo, i);
  }
  begun = java_call(request);
  if (begun == NIL) {
    PG_RETURN_NULL();
  }
  relation = relation_argument(fcinfo);
  job.relation = name_in_schema(get_rel_namespace(relation), get_rel_name(relation));
  job.aggregate = name_in_schema(get_func_namespace(fcinfo->flinfo->fn_oid), "bin_pass");
  job.target = column_or_null(linitial(begun));
  job.weight = column_or_null(lsecond(begun));
  open_jobs++;
  PG_TRY();
  { model = run_scans(&job); }
  PG_CATCH();
  {
    java_tell("job_drop", --open_jobs);
    PG_RE_THROW();
  }
  PG_END_TRY();
  open_jobs--;
  return model;
}

PG_FUNCTION_INFO_V1(cutpoint_job);
Datum cutpoint_job(PG_FUNCTION_ARGS) {
  return result_remembered(fcinfo, run_job);
}

/* The script of extension 0.1.0 names these two. */

PG_FUNCTION_INFO_V1(cutpoint_fit_table);
Datum cutpoint_fit_table(PG_FUNCTION_ARGS) {
  return cutpoint_job(fcinfo);
}

PG_FUNCTION_INFO_V1(cutpoint_scorecard);
Datum cutpoint_scorecard(PG_FUNCTION_ARGS) {
  return cutpoint_job(fcinfo);
}
