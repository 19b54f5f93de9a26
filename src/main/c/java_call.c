#include "java_call.h"

#include "host.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "utils/builtins.h"

#define SQLSTATE_LENGTH 5

Request *request_new(const char *operation) {
  Request *request = palloc0(sizeof *request);

  request->capacity = 16;
  request->fields = palloc(request->capacity * sizeof(Field));
  request_add_string(request, operation);
  return request;
}

void request_add_field(Request *request, Field field) {
  if (request->count == request->capacity) {
    request->capacity *= 2;
    request->fields = repalloc(request->fields, request->capacity * sizeof(Field));
  }
  request->fields[request->count++] = field;
}

void request_add(Request *request, const void *data, size_t size) {
  request_add_field(request, (Field){data, size});
}

void request_add_string(Request *request, const char *server_string) {
  request_add_field(request,
                    server_string ? utf8_field(server_string, strlen(server_string)) : (Field){0});
}

void request_add_number(Request *request, double number) {
  double *copy = palloc(sizeof number);

  *copy = number;
  request_add(request, copy, sizeof number);
}

Field field_of(const bytea *bytes) {
  return bytes ? (Field){VARDATA_ANY(bytes), VARSIZE_ANY_EXHDR(bytes)} : (Field){0};
}

Field copy_field(MemoryContext context, Field field) {
  char *copy = MemoryContextAlloc(context, field.size);

  if (field.size > 0) {
    memcpy(copy, field.data, field.size);
  }
  return (Field){copy, field.size};
}

double number_of(const bytea *bytes) {
  double number;

  if (field_of(bytes).size != sizeof number) {
    elog(ERROR, "Cutpoint's result is not a number");
  }
  memcpy(&number, VARDATA_ANY(bytes), sizeof number);
  return number;
}

Field utf8_field(const char *server_text, int size) {
  const char *converted = pg_server_to_any(server_text, size, PG_UTF8);

  return (Field){converted, converted == server_text ? size : strlen(converted)};
}

char *server_string(const bytea *utf8) {
  return pg_any_to_server(text_to_cstring(utf8), VARSIZE_ANY_EXHDR(utf8), PG_UTF8);
}

void java_raise_if_failed(const bytea *failure) {
  if (failure != NULL) {
    const char *text = server_string(failure);

    ereport(ERROR, errcode(MAKE_SQLSTATE(text[0], text[1], text[2], text[3], text[4])),
            errmsg("%s", text + SQLSTATE_LENGTH));
  }
}

List *java_call(const Request *request) {
  List *results = NIL;
  const Field *reply;
  int count;

  CHECK_FOR_INTERRUPTS();
  host_start();
  jvm_post_call(request->fields, request->count);
  if (host_await() != JVM_DONE) {
    ereport(ERROR, errcode(ERRCODE_EXTERNAL_ROUTINE_EXCEPTION),
            errmsg("Cutpoint's call into Java failed: %s", jvm_failure()));
  }
  reply = jvm_reply(&count);
  for (int i = 0; i < count; i++) {
    results = lappend(
        results, reply[i].data ? cstring_to_text_with_len(reply[i].data, reply[i].size) : NULL);
  }
  jvm_free_reply();
  java_raise_if_failed(linitial(results));
  return list_delete_first(results);
}

void java_tell(const char *operation, double number) {
  Field fields[] = {{operation, strlen(operation)}, {(const char *)&number, sizeof number}};

  jvm_post_call(fields, lengthof(fields));
  host_await_without_interrupts();
}
