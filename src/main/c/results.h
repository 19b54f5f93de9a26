/*
 * Remembers what a function has answered. The planner writes a CTE, a view or a subquery into each
 * expression that reads it, where a fit would otherwise run again for every row. Declaring the
 * functions volatile would not help a call in the select list, and would keep existing indexes
 * over bin_fit from restoring.
 */
#ifndef CUTPOINT_RESULTS_H
#define CUTPOINT_RESULTS_H

#include "postgres.h"

#include "fmgr.h"
#include "java_call.h"

/*
 * Calls compute, unless this call site has met the same arguments. An answer that depends on the
 * database is kept for one query, and shared by all its call sites. Takes over fn_extra.
 */
extern Datum result_remembered(FunctionCallInfo fcinfo, PGFunction compute);

/*
 * Results are long and in memory, so each carries a serial number by which the functions that take
 * it straight from ours know it. This makes such a copy of a varlena.
 */
extern void *result_numbered(Datum value);
extern bool result_is_numbered(const Node *expression);

static inline Field result_number(Datum numbered) {
  return (Field){(const char *)DatumGetPointer(numbered) - sizeof(uint64), sizeof(uint64)};
}

#endif
