/* The flags of a JVM that Cutpoint starts itself. */
#ifndef CUTPOINT_JVM_FLAGS_H
#define CUTPOINT_JVM_FLAGS_H

#include "postgres.h"

#include "nodes/pg_list.h"

/* Ours, less those that would contradict the user's, and then the user's. */
extern List *jvm_flags(const char *library_dir, const char *user_flags);

#endif
