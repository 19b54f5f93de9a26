/* A model as a lookup table, which Java builds once so that scoring a row needs no Java. */
#ifndef CUTPOINT_SCORE_TABLE_H
#define CUTPOINT_SCORE_TABLE_H

#include "postgres.h"

#include <math.h>

#include "values.h"

typedef struct Category {
  Field name;
  NullableDatum result;
} Category;

typedef struct ScoreTable {
  NullableDatum missing;

  /* For numbers, a step function: each result holds from its step on. The first is -Infinity. */
  int step_count;
  double *steps;
  NullableDatum *step_results;

  /* For text, an open-addressed hash table. NULL if the bins are numerical. */
  Category *categories;
  uint32 category_mask;
  NullableDatum other;
} ScoreTable;

/* The function is one of bin_index, bin_woe and their kin. Allocates in the current context. */
extern ScoreTable *score_table_build(Oid function, Field model, Field key, ValueType type);

static inline NullableDatum score_number(const ScoreTable *table, double value) {
  const double *first = table->steps;
  int count = table->step_count;

  if (isnan(value)) {
    return table->missing;
  }
  /* A binary search with no branch on the value, which would be mispredicted half the time. */
  for (; count > 1; count -= count / 2) {
    first += value >= first[count / 2] ? count / 2 : 0;
  }
  return table->step_results[first - table->steps];
}

extern NullableDatum score_category(const ScoreTable *table, Field name);

#endif
