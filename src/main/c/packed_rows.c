#include "packed_rows.h"

void rows_add_value(StringInfo rows, const Reader *reader, Datum value, bool is_null) {
  if (reader->type == TYPE_TEXT) {
    Field text = is_null ? (Field){"", 0} : read_text(reader, value);
    int32 size = is_null ? -1 : (int32)text.size;
    char *place = rows_extend(rows, sizeof size + text.size);

    memcpy(place, &size, sizeof size);
    memcpy(place + sizeof size, text.data, text.size);
  } else {
    put_number(rows_extend(rows, sizeof(double)), reader, value, is_null);
  }
}

void rows_add_values(StringInfo rows, const Reader *readers, const Datum *values, const bool *nulls,
                     int count) {
  for (int i = 0; i < count;) {
    /* Room for all, as if they were numbers, spares a check for each. */
    char *place = rows_extend(rows, (count - i) * sizeof(double));

    for (; i < count && readers[i].type != TYPE_TEXT; i++, place += sizeof(double)) {
      put_number(place, &readers[i], values[i], nulls[i]);
    }
    rows->len = place - rows->data;
    if (i < count) {
      rows_add_value(rows, &readers[i], values[i], nulls[i]);
      i++;
    }
  }
}
