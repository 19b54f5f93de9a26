#include "state.h"

#include "access/parallel.h"
#include "host.h"
#include "miscadmin.h"
#include "utils/guc.h"
#include "utils/memutils.h"
#include "values.h"

#define FIRST_BUFFER 64
/* Fewer rows than this take less room raw than as a sketch. */
#define SMALLEST_BATCH (128 * 1024)
#define FIRST_BATCH_ROWS 36000
/* A larger batch saves nothing more on the call, and falls out of the processor's cache. */
#define LARGEST_BATCH (2 * 1024 * 1024)
/* A worker whose leader is further behind with the relayed rows starts a JVM of its own. */
#define LARGEST_BACKLOG (8 * 1024 * 1024)
#define LARGEST_FIRST_BATCH (6 * 1024 * 1024)
/* The planner's estimate of a group's rows may be this many times too high. */
#define ESTIMATE_MARGIN 2.0
/* Enough for every column of a table. */
#define SLOTS 1664
/* Hash aggregation must see its groups' memory in order to spill, so few of them stay in Java. */
#define HASHED_SLOTS 16
#define NO_SLOT (-1)
#define PARTIAL_FIELDS 4

/* What becomes of the aggregation that Java made. */
typedef enum Then {
  THEN_FORGET, /* the buffers stay as they are */
  THEN_RETURN, /* its state replaces them */
  THEN_KEEP    /* it stays in the slot, or is returned if Java has no room */
} Then;

static int buffer_kilobytes;
static int64 live_states;

/*
 * Writing a sketch out and reading it back for each batch would cost more than the batch, so Java
 * keeps the sketches of busy states. A state's memory context owns its slot, and every call carries
 * this table: whatever an aborted query left behind is dropped by the next one.
 */
static bool slot_in_use[SLOTS];

void state_define_settings(void) {
  DefineCustomIntVariable("cutpoint.buffer_size",
                          "The memory for buffered rows that a process's aggregates share.", NULL,
                          &buffer_kilobytes, 32 * 1024, 1, 256 * 1024, PGC_USERSET, GUC_UNIT_KB,
                          NULL, NULL, NULL);
}

int state_buffer_size(void) {
  return buffer_kilobytes * 1024;
}

bool state_is_in_java(const State *state) {
  return state->slot != NO_SLOT;
}

static void release_slot(State *state) {
  if (state_is_in_java(state)) {
    slot_in_use[state->slot] = false;
    state->slot = NO_SLOT;
  }
}

static void on_state_freed(void *state) {
  release_slot(state);
  live_states--;
}

static int find_free_slot(const State *state) {
  const bool *found = memchr(slot_in_use, false, state->hashed ? HASHED_SLOTS : SLOTS);

  return found ? found - slot_in_use : NO_SLOT;
}

static StringInfoData small_buffer(MemoryContext context) {
  return (StringInfoData){.data = MemoryContextAlloc(context, FIRST_BUFFER),
                          .maxlen = FIRST_BUFFER};
}

static Field contents(const StringInfoData *buffer) {
  return (Field){buffer->data, buffer->len};
}

static void empty_buffer(StringInfo buffer, int most_kept) {
  if (buffer->maxlen > most_kept) {
    MemoryContext context = GetMemoryChunkContext(buffer->data);

    pfree(buffer->data);
    *buffer = small_buffer(context);
  }
  buffer->len = 0;
}

static void append_sized(StringInfo buffer, Field field) {
  int32 size = field.size;

  appendBinaryStringInfo(buffer, (const char *)&size, sizeof size);
  appendBinaryStringInfo(buffer, field.data, size);
}

State *state_new(MemoryContext context, bool hashed, Field layout, Field constants,
                 Field constants_image) {
  State *state = MemoryContextAllocZero(context, sizeof *state);

  state->layout = copy_field(context, layout);
  state->constants = copy_field(context, constants);
  state->constants_image = copy_field(context, constants_image);
  state->rows = small_buffer(context);
  state->states = small_buffer(context);
  state->slot = NO_SLOT;
  state->hashed = hashed;
  state->on_free = (MemoryContextCallback){.func = on_state_freed, .arg = state};
  MemoryContextRegisterResetCallback(context, &state->on_free);
  live_states++;
  return state;
}

/* In bytes, with a text counted as a number. */
static int64 row_size(const State *state) {
  int64 size = 0;

  for (size_t i = 1; i < state->layout.size; i++) {
    size += state->layout.data[i] == TYPE_NONE ? 0 : sizeof(double);
  }
  return size;
}

/*
 * A grid is largest just before it stops being exact. Taking it past that point in one call keeps
 * the columns of a wide table from all being at their largest at once.
 */
static int smallest_batch(const State *state) {
  bool is_first = !state_is_in_java(state) && state->folded_size == 0 && !state->hashed;

  return Max(SMALLEST_BATCH,
             Min(LARGEST_FIRST_BATCH, is_first ? row_size(state) * FIRST_BATCH_ROWS : 0));
}

/* How many bytes may wait for Java. */
static int batch_size(const State *state) {
  int budget = Min((size_t)state_buffer_size(), state->hashed ? get_hash_memory_limit() : SIZE_MAX);
  int share = Max(budget / live_states, Min(budget, smallest_batch(state)));
  bool will_overflow = state->expected_rows * row_size(state) > ESTIMATE_MARGIN * budget;

  /* A worker whose rows all fit the budget ships them raw, and starts no JVM. */
  if (!IsParallelWorker() || host_is_started() || will_overflow) {
    share =
        Min(share, Max(state->is_relayed ? LARGEST_BACKLOG : LARGEST_BATCH, smallest_batch(state)));
  }
  return Max(share, state->folded_size);
}

/* Hands Java all that is buffered, and answers what was wanted of it. */
static bytea *fold(State *state, Want want, Then then) {
  int slot = state->slot == NO_SLOT && then == THEN_KEEP ? find_free_slot(state) : state->slot;
  Request *request = request_new("fold");
  List *reply;

  request_add(request, slot_in_use, sizeof slot_in_use);
  request_add_number(request, slot);
  request_add_number(request, then);
  request_add_number(request, want);
  request_add_field(request, state->layout);
  request_add_field(request, state->constants);
  request_add_field(request, contents(&state->states));
  request_add_field(request, contents(&state->rows));
  reply = java_call(request);
  if (then != THEN_FORGET) {
    empty_buffer(&state->states, FIRST_BUFFER);
    if (linitial(reply) == NULL) {
      slot_in_use[slot] = true;
      state->slot = slot;
    } else {
      release_slot(state);
      append_sized(&state->states, field_of(linitial(reply)));
      pfree(linitial(reply));
    }
    state->folded_size = state->states.len;
    state->review_size = 0;
    empty_buffer(&state->rows, then == THEN_KEEP ? 2 * batch_size(state) : FIRST_BUFFER);
  }
  return lsecond(reply);
}

void state_review(State *state) {
  if (state->rows.len + state->states.len - state->folded_size >= batch_size(state)) {
    fold(state, WANT_NOTHING, THEN_KEEP);
  }
  /* The share shrinks as groups appear, so look again well before it is used up. */
  state->review_size = Min(batch_size(state), state->rows.len + STATE_REVIEW_BYTES);
}

void state_add_sketch(State *state, Field sketch) {
  append_sized(&state->states, sketch);
  state_review(state);
}

void state_require_constants(const State *state, Field constants) {
  if (!fields_equal(state->constants, constants)) {
    java_call(request_new("refuse_varying_constants")); /* in the words of every engine */
  }
}

bytea *state_result(State *state, Want want, bool will_grow) {
  return fold(state, want, will_grow || state_is_in_java(state) ? THEN_KEEP : THEN_FORGET);
}

bytea *state_serialize(State *state) {
  StringInfoData bytes = {.len = VARHDRSZ};

  if (state_is_in_java(state)) {
    fold(state, WANT_NOTHING, THEN_RETURN);
  }
  /* Sized exactly, since a wide pass holds one of these for every column at once. */
  bytes.maxlen = VARHDRSZ + PARTIAL_FIELDS * sizeof(int32) + state->layout.size +
                 state->constants.size + state->states.len + state->rows.len + 1;
  bytes.data = palloc(bytes.maxlen);
  append_sized(&bytes, state->layout);
  append_sized(&bytes, state->constants);
  append_sized(&bytes, contents(&state->states));
  append_sized(&bytes, contents(&state->rows));
  SET_VARSIZE(bytes.data, bytes.len);
  return (bytea *)bytes.data;
}

static void report_damage(void) {
  ereport(ERROR, errcode(ERRCODE_INVALID_BINARY_REPRESENTATION),
          errmsg("a partial aggregate state is damaged"));
}

static Field take_sized(Field *rest) {
  uint32 size;
  Field taken;

  if (rest->size < sizeof size) {
    report_damage();
  }
  memcpy(&size, rest->data, sizeof size);
  if (size > rest->size - sizeof size) {
    report_damage();
  }
  taken = (Field){rest->data + sizeof size, size};
  *rest = (Field){taken.data + size, rest->size - sizeof size - size};
  return taken;
}

/* Only the framing is checked here. C never looks inside the fields, and Java checks them. */
Partial *partial_read(const bytea *bytes) {
  Partial *partial = palloc(sizeof *partial);
  Field rest = field_of(bytes);

  partial->layout = take_sized(&rest);
  partial->constants = take_sized(&rest);
  partial->states = take_sized(&rest);
  partial->rows = take_sized(&rest);
  if (rest.size != 0 || partial->layout.size == 0) {
    report_damage();
  }
  return partial;
}

void state_combine(State *state, const Partial *partial) {
  state_require_constants(state, partial->constants);
  if (!fields_equal(state->layout, partial->layout)) {
    report_damage();
  }
  appendBinaryStringInfo(&state->states, partial->states.data, partial->states.size);
  appendBinaryStringInfo(&state->rows, partial->rows.data, partial->rows.size);
  state_review(state);
}
