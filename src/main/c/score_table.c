#include "score_table.h"

#include "common/hashfn.h"
#include "port/pg_bitutils.h"
#include "utils/lsyscache.h"

/* Walks the reply of Scores.table. */
typedef struct Cursor {
  List *fields;
  int next;
  Oid result_type;
} Cursor;

static bytea *next_field(Cursor *cursor) {
  if (cursor->next >= list_length(cursor->fields)) {
    elog(ERROR, "Cutpoint's score table is cut short");
  }
  return list_nth(cursor->fields, cursor->next++);
}

static NullableDatum next_result(Cursor *cursor) {
  bytea *field = next_field(cursor);

  return (NullableDatum){field ? result_datum(cursor->result_type, field) : 0, field == NULL};
}

/* The entry with this name, or the empty one where it would go. */
static Category *find_category(const ScoreTable *table, Field name) {
  for (uint32 at = hash_bytes((const unsigned char *)name.data, name.size);; at++) {
    Category *entry = &table->categories[at & table->category_mask];

    if (entry->name.data == NULL || fields_equal(entry->name, name)) {
      return entry;
    }
  }
}

NullableDatum score_category(const ScoreTable *table, Field name) {
  const Category *entry = find_category(table, name);

  return entry->name.data ? entry->result : table->other;
}

static void read_steps(ScoreTable *table, Cursor *cursor) {
  table->step_count = (int)number_of(next_field(cursor));
  table->steps = palloc(table->step_count * sizeof(double));
  table->step_results = palloc(table->step_count * sizeof(NullableDatum));
  for (int i = 0; i < table->step_count; i++) {
    table->steps[i] = number_of(next_field(cursor));
    table->step_results[i] = next_result(cursor);
  }
}

/* They come bin by bin, so that the categories of a bin share its result. */
static void read_categories(ScoreTable *table, Cursor *cursor) {
  uint32 size = pg_nextpower2_32(2 * (uint32)number_of(next_field(cursor)) + 1);

  table->categories = palloc0(size * sizeof(Category));
  table->category_mask = size - 1;
  table->other = next_result(cursor);
  while (cursor->next < list_length(cursor->fields)) {
    NullableDatum result = next_result(cursor);

    for (int count = (int)number_of(next_field(cursor)); count > 0; count--) {
      Field name = field_of(next_field(cursor));

      *find_category(table, name) = (Category){name, result};
    }
  }
}

ScoreTable *score_table_build(Oid function, Field model, Field key, ValueType type) {
  ScoreTable *table = palloc0(sizeof *table);
  Request *request = request_new("score_table");
  char letter = type;
  Cursor cursor = {.result_type = get_func_rettype(function)};

  request_add_string(request, get_func_name(function));
  request_add_field(request, model);
  request_add_field(request, key);
  request_add(request, &letter, 1);
  cursor.fields = java_call(request);
  table->missing = next_result(&cursor);
  read_steps(table, &cursor);
  if (cursor.next < list_length(cursor.fields)) {
    read_categories(table, &cursor);
  }
  return table;
}
