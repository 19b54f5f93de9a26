/* Gets this backend a JVM, from PL/Java or through JNI, the first time that one is needed. */
#ifndef CUTPOINT_HOST_H
#define CUTPOINT_HOST_H

#include "postgres.h"

#include "jvm_thread.h"

extern void host_define_settings(void);
extern void host_claim_jars(void);

extern bool host_is_started(void);
extern void host_start(void);

/* How many threads Java may keep busy: as many as a parallel query may have processes. */
extern int host_threads(void);

/* Whether the JVM is PL/Java's, or would be if it were started now. */
extern bool host_is_pljava(void);

/* Waits for the work posted to the JVM thread, and stops that work if the query is cancelled. */
extern JvmOutcome host_await(void);
extern JvmOutcome host_await_without_interrupts(void);

#endif
