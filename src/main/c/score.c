/* bin_index, bin_woe and their kin: a lookup for each row, in a table made once for each model. */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "model_cache.h"
#include "nodes/primnodes.h"
#include "score_table.h"
#include "tcop/pquery.h"
#include "utils/builtins.h"
#include "utils/float.h"
#include "utils/lsyscache.h"

typedef struct Scorer {
  Reader readers[2]; /* of the arguments after the model */
  ModelCache *tables;
  bool model_is_constant;
  bool gives_integer;
  /* What is being looked up. The key picks one of a model's tables; see ScoreTables.java. */
  int argument;
  Field key;
  const ScoreTable *table;
} Scorer;

static const Field NO_KEY = {"", 0};

static void *load_table(FunctionCallInfo fcinfo, Field model) {
  const Scorer *scorer = fcinfo->flinfo->fn_extra;

  return score_table_build(fcinfo->flinfo->fn_oid, model, scorer->key,
                           scorer->readers[scorer->argument - 1].type);
}

/* Indexes of earlier releases must restore, so these types cannot get stable forms of their own. */
static void warn_if_stored(Oid type) {
  if (ActivePortal != NULL && ActivePortal->commandTag == CMDTAG_CREATE_INDEX &&
      (type == MONEYOID || type_is_enum(type))) {
    ereport(WARNING,
            errmsg("this index scores a value of type %s, and goes out of date if %s",
                   format_type_be(type),
                   type == MONEYOID ? "lc_monetary changes" : "one of its labels is renamed"),
            errhint("Build the index again after such a change, or store the column as %s.",
                    type == MONEYOID ? "numeric" : "text"));
  }
}

static pg_noinline Scorer *new_scorer(FunctionCallInfo fcinfo) {
  FmgrInfo *info = fcinfo->flinfo;
  const Node *model = argument_expression(fcinfo, 0);
  Scorer *scorer = MemoryContextAllocZero(info->fn_mcxt, sizeof *scorer);

  for (int argument = 1; argument < Min(PG_NARGS(), 3); argument++) {
    reader_init(&scorer->readers[argument - 1], argument_type(fcinfo, argument),
                "the value to score", info->fn_mcxt);
    warn_if_stored(scorer->readers[argument - 1].base_type);
  }
  scorer->tables = model_cache_new(fcinfo, load_table);
  /* Not a parameter: rescans and PL/pgSQL change those while the call site lives on. */
  scorer->model_is_constant = model != NULL && IsA(model, Const);
  scorer->gives_integer = get_func_rettype(info->fn_oid) == INT4OID;
  info->fn_extra = scorer;
  return scorer;
}

static inline Scorer *scorer_of(FunctionCallInfo fcinfo) {
  return likely(fcinfo->flinfo->fn_extra) ? fcinfo->flinfo->fn_extra : new_scorer(fcinfo);
}

static void find_table(Scorer *scorer, FunctionCallInfo fcinfo, int argument, Field key) {
  scorer->argument = argument;
  scorer->key = key;
  scorer->table = model_cache_get(scorer->tables, fcinfo, key);
}

/* Numerical bins read text as a number or a date. Java decides all but plain decimals. */
static pg_noinline NullableDatum score_numerical_text(const Scorer *scorer, FunctionCallInfo fcinfo,
                                                      Field text) {
  char *string = pnstrdup(text.data, text.size);
  char *end;
  double number = strtod(string, &end);
  Request *request;
  bytea *result;

  if (end != string && *end == '\0' && strspn(string, "+-.0123456789") == text.size) {
    return score_number(scorer->table, number);
  }
  request = request_new("score_text");
  request_add_string(request, get_func_name(fcinfo->flinfo->fn_oid));
  request_add_argument(request, fcinfo, 0);
  request_add_field(request, scorer->key);
  request_add_field(request, text);
  result = linitial(java_call(request));
  return (NullableDatum){
      result ? result_datum(get_func_rettype(fcinfo->flinfo->fn_oid), result) : 0, result == NULL};
}

static inline NullableDatum score(const Scorer *scorer, FunctionCallInfo fcinfo) {
  const ScoreTable *table = scorer->table;
  const Reader *reader = &scorer->readers[scorer->argument - 1];
  Field text;

  if (PG_ARGISNULL(scorer->argument)) {
    return table->missing;
  }
  if (reader->type != TYPE_TEXT) {
    return score_number(table, read_number(reader, PG_GETARG_DATUM(scorer->argument)));
  }
  text = read_text(reader, PG_GETARG_DATUM(scorer->argument));
  return table->categories ? score_category(table, text)
                           : score_numerical_text(scorer, fcinfo, text);
}

static inline Datum answer(FunctionCallInfo fcinfo, NullableDatum result) {
  fcinfo->isnull = result.isnull;
  return result.value;
}

PG_FUNCTION_INFO_V1(cutpoint_score);
Datum cutpoint_score(PG_FUNCTION_ARGS) {
  Scorer *scorer;

  if (PG_ARGISNULL(0)) {
    PG_RETURN_NULL();
  }
  scorer = scorer_of(fcinfo);
  if (scorer->table == NULL || !scorer->model_is_constant) {
    find_table(scorer, fcinfo, 1, NO_KEY);
  }
  return answer(fcinfo, score(scorer, fcinfo));
}

PG_FUNCTION_INFO_V1(cutpoint_score_class);
Datum cutpoint_score_class(PG_FUNCTION_ARGS) {
  Scorer *scorer;
  Field name;

  if (PG_ARGISNULL(0) || PG_ARGISNULL(2)) {
    PG_RETURN_NULL();
  }
  scorer = scorer_of(fcinfo);
  if (scorer->readers[1].type == TYPE_TEXT) {
    name = read_text(&scorer->readers[1], PG_GETARG_DATUM(2));
  } else {
    char *digits = float8out_internal(read_number(&scorer->readers[1], PG_GETARG_DATUM(2)));

    name = (Field){digits, strlen(digits)};
  }
  find_table(scorer, fcinfo, 1, name);
  return answer(fcinfo, score(scorer, fcinfo));
}

PG_FUNCTION_INFO_V1(cutpoint_score_pair);
Datum cutpoint_score_pair(PG_FUNCTION_ARGS) {
  Scorer *scorer;
  Datum first;
  char position[12];

  if (PG_ARGISNULL(0)) {
    PG_RETURN_NULL();
  }
  scorer = scorer_of(fcinfo);
  find_table(scorer, fcinfo, 1, NO_KEY);
  first = score(scorer, fcinfo).value;
  pg_ltoa(scorer->gives_integer ? DatumGetInt32(first) : (int32)DatumGetFloat8(first), position);
  find_table(scorer, fcinfo, 2, (Field){position, strlen(position)});
  return answer(fcinfo, score(scorer, fcinfo));
}
