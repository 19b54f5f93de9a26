# Builds cutpoint.so with PGXS. scripts/postgres-files.sh runs it from a folder of its own.
MODULE_big = cutpoint
OBJS = aggregates.o batch_node.o cutpoint.o functions.o host.o java_call.o \
	jvm_flags.o jvm_thread.o memo.o model_cache.o packed_rows.o passes.o plans.o pljava.o \
	relay.o results.o score.o score_table.o signature.o state.o stream.o values.o

VPATH = $(dir $(firstword $(MAKEFILE_LIST)))

JAVA_HOME ?= $(patsubst %/bin/javac,%,$(realpath $(shell command -v javac)))
PG_CPPFLAGS = -I"$(JAVA_HOME)/include" -I"$(JAVA_HOME)/include/$(PORTNAME)"
# Before release 16, PostgreSQL shares every symbol between extensions; ours must bind to our own.
PG_CFLAGS = -pthread -fno-semantic-interposition
SHLIB_LINK = -pthread -ldl -Wl,-Bsymbolic

# The JIT gains nothing from inlining these functions, and its bitcode would need clang.
override with_llvm = no

PG_CONFIG ?= pg_config
PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)
