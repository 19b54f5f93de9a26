/*
 * The PostgreSQL extension. It knows no statistics: it moves rows and bytes between the executor
 * and Java. Loading it starts no JVM, so it is safe in shared_preload_libraries.
 */
#include "postgres.h"

#include "plans.h"
#include "fmgr.h"
#include "host.h"
#include "state.h"
#include "utils/builtins.h"
#include "utils/guc.h"

PG_MODULE_MAGIC;

#if PG_VERSION_NUM < 160000
PGDLLEXPORT void _PG_init(void);
#endif

void _PG_init(void) {
  host_define_settings();
  host_claim_jars();
  state_define_settings();
  plans_install();
#if PG_VERSION_NUM >= 150000
  MarkGUCPrefixReserved("cutpoint");
#else
  EmitWarningsOnPlaceholders("cutpoint");
#endif
}

PG_FUNCTION_INFO_V1(cutpoint_jvm_host);
Datum cutpoint_jvm_host(PG_FUNCTION_ARGS) {
  host_start();
  PG_RETURN_TEXT_P(cstring_to_text(host_is_pljava() ? "pljava" : "jni"));
}
