/*
 * Rows as Java's PackedRows reads them, value after value. A number takes a double, NaN for NULL.
 * Text takes an int32 length, -1 for NULL, and its bytes.
 */
#ifndef CUTPOINT_PACKED_ROWS_H
#define CUTPOINT_PACKED_ROWS_H

#include "postgres.h"

#include "lib/stringinfo.h"
#include "utils/float.h"
#include "values.h"

/* Adds room to the current row, for the caller to fill. */
static inline char *rows_extend(StringInfo rows, int size) {
  if (unlikely(size >= rows->maxlen - rows->len)) {
    enlargeStringInfo(rows, size);
  }
  rows->len += size;
  return rows->data + rows->len - size;
}

static inline void put_number(char *place, const Reader *reader, Datum value, bool is_null) {
  double number = is_null ? get_float8_nan() : read_number(reader, value);

  memcpy(place, &number, sizeof number);
}

extern void rows_add_value(StringInfo rows, const Reader *reader, Datum value, bool is_null);
extern void rows_add_values(StringInfo rows, const Reader *readers, const Datum *values,
                            const bool *nulls, int count);

#endif
