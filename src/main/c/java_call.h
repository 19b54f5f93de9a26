/* The one narrow call into Java: byte strings in, byte strings out. Backend.java is its other end.
 */
#ifndef CUTPOINT_JAVA_CALL_H
#define CUTPOINT_JAVA_CALL_H

#include "postgres.h"

#include "jvm_thread.h"
#include "nodes/pg_list.h"

#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#endif

/* Text is UTF-8, and numbers are in the machine's byte order. Fields point at the caller's data. */
typedef struct Request {
  Field *fields;
  int count;
  int capacity;
} Request;

extern Request *request_new(const char *operation);
extern void request_add(Request *request, const void *data, size_t size);
extern void request_add_field(Request *request, Field field);
extern void request_add_string(Request *request, const char *server_string);
extern void request_add_number(Request *request, double number);

/* Answers a list of bytea, with NULL for null. What Java throws is raised as an SQL error. */
extern List *java_call(const Request *request);

/* Takes a field that is null, or the SQLSTATE and message of a failure. */
extern void java_raise_if_failed(const bytea *failure);

/* A quick call that raises no error and has no answer, for cleaning up after one. */
extern void java_tell(const char *operation, double number);

extern Field field_of(const bytea *bytes);
extern Field copy_field(MemoryContext context, Field field);
extern double number_of(const bytea *bytes);
extern Field utf8_field(const char *server_text, int size);
extern char *server_string(const bytea *utf8);

static inline bool fields_equal(Field a, Field b) {
  return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

#endif
