#include "model_cache.h"

#include "memo.h"
#include "results.h"
#include "values.h"

struct ModelCache {
  ModelLoader load;
  Oid model_type;
  bool models_are_numbered;
  Memo *memo;
};

ModelCache *model_cache_new(FunctionCallInfo fcinfo, ModelLoader load) {
  ModelCache *cache = MemoryContextAlloc(fcinfo->flinfo->fn_mcxt, sizeof *cache);

  cache->load = load;
  cache->model_type = argument_type(fcinfo, 0);
  cache->models_are_numbered = result_is_numbered(argument_expression(fcinfo, 0));
  cache->memo = memo_new(fcinfo->flinfo->fn_mcxt);
  return cache;
}

static pg_noinline void *load(ModelCache *cache, FunctionCallInfo fcinfo, Field image, Field key) {
  Field json = read_json(cache->model_type, PG_GETARG_DATUM(0));
  MemoryContext caller = MemoryContextSwitchTo(memo_room(cache->memo));
  void *value = cache->load(fcinfo, json);

  MemoryContextSwitchTo(caller);
  memo_add(cache->memo, image, key, value);
  return value;
}

void *model_cache_get(ModelCache *cache, FunctionCallInfo fcinfo, Field key) {
  Field image = cache->models_are_numbered ? result_number(PG_GETARG_DATUM(0))
                                           : stored_image(cache->model_type, PG_GETARG_DATUM(0));
  void *value = memo_find(cache->memo, image, key);

  return likely(value != NULL) ? value : load(cache, fcinfo, image, key);
}
