/*
 * One group's aggregate state: rows that Java has not seen yet, and states that it has made.
 *
 * A packed row is its target, its weight and then its values, less those the call does not have.
 */
#ifndef CUTPOINT_STATE_H
#define CUTPOINT_STATE_H

#include "postgres.h"

#include "java_call.h"
#include "lib/stringinfo.h"

/* A state is reviewed at least whenever it has buffered so many more. */
#define STATE_REVIEW_BYTES (128 * 1024)

/* The aggregates, as OpenAggregates.java reads them. */
typedef enum Kind {
  KIND_SKETCH = 's',
  KIND_MERGE = 'm',
  KIND_OPTIMAL = 'o',
  KIND_BUCKET = 'b',
  KIND_QUANTILE = 'q',
  KIND_WINSOR = 'w',
  KIND_COUNT = 'c',
  KIND_PASS = 'p'
} Kind;

typedef enum Want { WANT_NOTHING, WANT_STATE, WANT_MODEL } Want;

typedef struct State {
  Field layout;          /* the Kind, then the ValueTypes of target, weight and each value */
  Field constants;       /* JSON text, or doubles */
  Field constants_image; /* the argument that they were read from, for a quick comparison */
  StringInfoData rows;
  StringInfoData states; /* each an int32 length and its bytes */
  int folded_size;       /* how much of states is Java's last answer */
  int review_size;       /* state_review is due once rows is this long */
  int slot;              /* where Java keeps the folded state for us, or -1 */
  bool hashed;
  bool is_relayed;      /* whether a worker's rows go to its leader */
  double expected_rows; /* by the planner's estimate */
  MemoryContextCallback on_free;
} State;

extern void state_define_settings(void);

/* The setting cutpoint.buffer_size, in bytes. */
extern int state_buffer_size(void);

/* Copies its arguments into the context. A hashed state is one of a hash aggregation's many. */
extern State *state_new(MemoryContext context, bool hashed, Field layout, Field constants,
                        Field constants_image);

/* Folds the buffered rows in Java if they have outgrown their share of the budget. */
extern void state_review(State *state);

extern bool state_is_in_java(const State *state);
extern void state_add_sketch(State *state, Field sketch);
extern void state_require_constants(const State *state, Field constants);

/* The sketch or the model. It may be asked for again, with more rows if the state will grow. */
extern bytea *state_result(State *state, Want want, bool will_grow);

/* A state on its way between processes. The fields point into its bytes. */
typedef struct Partial {
  Field layout, constants, states, rows;
} Partial;

extern bytea *state_serialize(State *state);
extern Partial *partial_read(const bytea *bytes);
extern void state_combine(State *state, const Partial *partial);

#endif
