/*
 * What one call site has worked out from the models that it has met. A model is known by its stored
 * bytes, which are a TOAST pointer or short enough to stay in a row, so no row detoasts it.
 */
#ifndef CUTPOINT_MODEL_CACHE_H
#define CUTPOINT_MODEL_CACHE_H

#include "postgres.h"

#include "fmgr.h"
#include "java_call.h"

typedef struct ModelCache ModelCache;

/* Makes an entry in the current memory context, given the model as JSON. */
typedef void *(*ModelLoader)(FunctionCallInfo fcinfo, Field json);

/* For a function whose first argument is the model. It lives as long as the call site. */
extern ModelCache *model_cache_new(FunctionCallInfo fcinfo, ModelLoader load);

/*
 * The entry for this call's model, which must not be NULL, and for a further key that may be empty.
 * It lasts at least as long as the current memory context or the call site.
 */
extern void *model_cache_get(ModelCache *cache, FunctionCallInfo fcinfo, Field key);

#endif
