/* Reads SQL values of any supported type as the doubles and UTF-8 text that the core takes. */
#ifndef CUTPOINT_VALUES_H
#define CUTPOINT_VALUES_H

#include "postgres.h"

#include "catalog/pg_type.h"
#include "fmgr.h"
#include "java_call.h"

/* One letter for each ValueType of the core. Types.java reads them. */
typedef enum ValueType {
  TYPE_NUMBER = 'n',
  TYPE_REAL = 'r',
  TYPE_DATE = 'd',
  TYPE_TIMESTAMP = 's',
  TYPE_BOOLEAN = 'b',
  TYPE_TEXT = 't',
  TYPE_NONE = '-' /* an unsupported type, or a target or weight that the call does not have */
} ValueType;

typedef struct Reader {
  ValueType type;
  Oid base_type;
  double (*number)(Datum value); /* NULL for text */
  FmgrInfo *output;              /* for text that is not stored as such: enums, names */
  const char *strict_role;       /* if set, text without a UTF-8 form is an error about this */
} Reader;

extern ValueType value_type_of(Oid sql_type);

/* Raises an error for a type that cannot be binned. The role names the argument in it. */
extern void reader_init(Reader *reader, Oid sql_type, const char *role, MemoryContext context);

static inline double read_number(const Reader *reader, Datum value) {
  /* The commonest types are worth sparing the call. */
  return reader->base_type == FLOAT8OID ? DatumGetFloat8(value)
         : reader->base_type == INT4OID ? DatumGetInt32(value)
                                        : reader->number(value);
}

/* Text that has no UTF-8 form reads as one category, which no fit accepts and no model lists. */
extern Field read_text(const Reader *reader, Datum value);

/* Options and models come as text, json, jsonb or a literal. */
extern bool is_json_type(Oid sql_type);
extern Field read_json(Oid sql_type, Datum value);

/* Such an argument, or a sketch, compressed or a TOAST pointer if it is. Equal bytes, equal value.
 */
extern Field stored_image(Oid sql_type, Datum value);

extern Oid argument_type(FunctionCallInfo fcinfo, int position);

/* The symbol behind a function that is written in C; empty for any other. */
extern const char *c_symbol_of(Oid function);

/* The expression behind a scalar function's argument, or NULL if it is not known. */
extern const Node *argument_expression(FunctionCallInfo fcinfo, int position);

/* Passes bytea as it is, float8 as a double, regclass as its columns, and the rest as text. */
extern void request_add_argument(Request *request, FunctionCallInfo fcinfo, int position);

/* Makes a bytea, text, jsonb, int4 or float8 of one field of Java's reply. */
extern Datum result_datum(Oid sql_type, const bytea *field);

#endif
