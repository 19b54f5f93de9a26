/* A table of remembered values, each known by two runs of bytes. It empties when it grows large. */
#ifndef CUTPOINT_MEMO_H
#define CUTPOINT_MEMO_H

#include "postgres.h"

#include "java_call.h"

typedef struct Memo Memo;

/* It lives as long as the context. */
extern Memo *memo_new(MemoryContext context);

/* NULL if there is none. */
extern void *memo_find(const Memo *memo, Field image, Field key);

/*
 * Where to make the value for the next memo_add. If the memo is full, its values move to the
 * current memory context, since they may still be in use.
 */
extern MemoryContext memo_room(Memo *memo);
extern void memo_add(Memo *memo, Field image, Field key, void *value);

#endif
