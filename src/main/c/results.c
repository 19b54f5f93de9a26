#include "results.h"

#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "lib/ilist.h"
#include "memo.h"
#include "nodes/primnodes.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/snapmgr.h"
#include "values.h"

typedef struct Argument {
  Oid type;
  bool by_value;
  bool numbered;
} Argument;

typedef struct CallSite {
  Memo *memo;
  bool reads_database;
  bool gives_varlena;
  Argument arguments[FLEXIBLE_ARRAY_MEMBER];
} CallSite;

/* What the call sites of one running query share. They are those with the same memory context. */
typedef struct RunningQuery {
  dlist_node link;
  MemoryContext context;
  MemoryContextCallback on_end;
  Memo *memo;
} RunningQuery;

static dlist_head running_queries = DLIST_STATIC_INIT(running_queries);

void *result_numbered(Datum value) {
  static uint64 serial;
  uint64 *copy = palloc(sizeof serial + VARSIZE_ANY(DatumGetPointer(value)));

  *copy = ++serial;
  return memcpy(copy + 1, DatumGetPointer(value), VARSIZE_ANY(DatumGetPointer(value)));
}

bool result_is_numbered(const Node *expression) {
  static const char *const symbols[] = {"cutpoint_variable", "cutpoint_scalar", "cutpoint_job",
                                        "cutpoint_fit_table", "cutpoint_scorecard"};
  const char *symbol;
  bool found = false;

  if (expression == NULL || !IsA(expression, FuncExpr)) {
    return false;
  }
  symbol = c_symbol_of(((const FuncExpr *)expression)->funcid);
  for (int i = 0; i < (int)lengthof(symbols); i++) {
    found |= strcmp(symbol, symbols[i]) == 0;
  }
  return found;
}

static CallSite *new_call_site(FunctionCallInfo fcinfo) {
  FmgrInfo *info = fcinfo->flinfo;
  CallSite *site = MemoryContextAlloc(
      info->fn_mcxt, offsetof(CallSite, arguments) + PG_NARGS() * sizeof(Argument));

  site->memo = memo_new(info->fn_mcxt);
  site->reads_database = func_volatile(info->fn_oid) != PROVOLATILE_IMMUTABLE;
  site->gives_varlena = get_typlen(get_func_rettype(info->fn_oid)) == -1;
  for (int i = 0; i < PG_NARGS(); i++) {
    Oid type = argument_type(fcinfo, i);

    site->arguments[i] =
        (Argument){type, get_typbyval(type), result_is_numbered(argument_expression(fcinfo, i))};
  }
  return site;
}

/* Numbers are short, but each call site gives out its own. */
static Field arguments_image(const CallSite *site, FunctionCallInfo fcinfo, bool by_number) {
  StringInfoData image;

  initStringInfo(&image);
  for (int i = 0; i < PG_NARGS(); i++) {
    const Argument *argument = &site->arguments[i];
    Datum value = PG_GETARG_DATUM(i);
    Field bytes = PG_ARGISNULL(i)                   ? (Field){"", 0}
                  : argument->by_value              ? (Field){(const char *)&value, sizeof value}
                  : by_number && argument->numbered ? result_number(value)
                                                    : stored_image(argument->type, value);

    appendBinaryStringInfo(&image, (const char *)&bytes.size, sizeof bytes.size);
    appendBinaryStringInfo(&image, bytes.data, bytes.size);
  }
  return (Field){image.data, image.len};
}

/*
 * PL/pgSQL evaluates a simple expression outside any query, and keeps its call site while the data
 * changes: under the transaction's memory, or in a DO block, whose snapshots no query registers.
 */
static bool is_within_one_query(const FmgrInfo *info) {
  return MemoryContextGetParent(info->fn_mcxt) != TopTransactionContext && ActiveSnapshotSet() &&
         GetActiveSnapshot()->regd_count > 0;
}

static void forget_query(void *query) {
  dlist_delete(&((RunningQuery *)query)->link);
}

static Memo *memo_of_query(MemoryContext context) {
  RunningQuery *query;
  dlist_iter each;

  dlist_foreach(each, &running_queries) {
    query = dlist_container(RunningQuery, link, each.cur);
    if (query->context == context) {
      return query->memo;
    }
  }
  query = MemoryContextAlloc(context, sizeof *query);
  *query = (RunningQuery){.context = context,
                          .on_end = {.func = forget_query, .arg = query},
                          .memo = memo_new(context)};
  MemoryContextRegisterResetCallback(context, &query->on_end);
  dlist_push_head(&running_queries, &query->link);
  return query->memo;
}

static NullableDatum computed(FunctionCallInfo fcinfo, PGFunction compute) {
  Datum value = compute(fcinfo);

  return (NullableDatum){value, fcinfo->isnull};
}

static NullableDatum numbered(const CallSite *site, NullableDatum result) {
  if (site->gives_varlena && !result.isnull) {
    result.value = PointerGetDatum(result_numbered(result.value));
  }
  return result;
}

static NullableDatum *remember(const CallSite *site, Memo *memo, Field image, Field key,
                               NullableDatum result) {
  MemoryContext caller = MemoryContextSwitchTo(memo_room(memo));
  NullableDatum *kept = palloc(sizeof *kept);

  *kept = numbered(site, result);
  MemoryContextSwitchTo(caller);
  memo_add(memo, image, key, kept);
  return kept;
}

static NullableDatum shared_by_query(const CallSite *site, FunctionCallInfo fcinfo,
                                     PGFunction compute) {
  Memo *memo = memo_of_query(fcinfo->flinfo->fn_mcxt);
  Field image = arguments_image(site, fcinfo, false);
  Field function = {(const char *)&fcinfo->flinfo->fn_oid, sizeof(Oid)};
  NullableDatum *known = memo_find(memo, image, function);

  return known ? *known : *remember(site, memo, image, function, computed(fcinfo, compute));
}

static NullableDatum result_of(const CallSite *site, FunctionCallInfo fcinfo, PGFunction compute) {
  const Field no_key = {"", 0};
  NullableDatum *known;
  Field image;

  if (site->reads_database && !is_within_one_query(fcinfo->flinfo)) {
    return numbered(site, computed(fcinfo, compute));
  }
  image = arguments_image(site, fcinfo, true);
  known = memo_find(site->memo, image, no_key);
  if (known == NULL) {
    known = remember(
        site, site->memo, image, no_key,
        site->reads_database ? shared_by_query(site, fcinfo, compute) : computed(fcinfo, compute));
  }
  return *known;
}

Datum result_remembered(FunctionCallInfo fcinfo, PGFunction compute) {
  NullableDatum result;

  if (fcinfo->flinfo->fn_extra == NULL) {
    fcinfo->flinfo->fn_extra = new_call_site(fcinfo);
  }
  result = result_of(fcinfo->flinfo->fn_extra, fcinfo, compute);
  fcinfo->isnull = result.isnull;
  return result.value;
}
