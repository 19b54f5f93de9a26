/* The support functions of the aggregates: they feed a State with rows. */
#include "postgres.h"

#include "access/htup_details.h"
#include "batch_node.h"
#include "catalog/pg_type.h"
#include "nodes/execnodes.h"
#include "packed_rows.h"
#include "relay.h"
#include "signature.h"

static MemoryContext aggregate_context(FunctionCallInfo fcinfo) {
  MemoryContext context;

  if (!AggCheckCallContext(fcinfo, &context)) {
    ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
            errmsg("Cutpoint's aggregate support functions cannot be called directly"));
  }
  return context;
}

static State *new_state(FunctionCallInfo fcinfo, Field layout, Field constants, Field image) {
  MemoryContext context = aggregate_context(fcinfo);
  const AggState *node = IsA(fcinfo->context, AggState) ? (AggState *)fcinfo->context : NULL;
  State *state = state_new(context, node != NULL && node->num_hashes > 0, layout, constants, image);

  if (node != NULL) {
    state->expected_rows = outerPlan(node->ss.ps.plan)->plan_rows / node->ss.ps.plan->plan_rows;
  }
  return state;
}

static pg_noinline State *checked_state(const Signature *signature, FunctionCallInfo fcinfo) {
  double numbers[MOST_NUMERIC_CONSTANTS];
  Field image = constants_image(signature, fcinfo, numbers);
  State *state;

  if (PG_ARGISNULL(0)) {
    return new_state(fcinfo, (Field){signature->layout.data, signature->layout.len},
                     read_constants(signature, fcinfo, image), image);
  }
  state = (State *)PG_GETARG_POINTER(0);
  if (!fields_equal(state->constants_image, image)) {
    state_require_constants(state, read_constants(signature, fcinfo, image));
  }
  return state;
}

static pg_noinline void append_record(State *state, const Signature *signature,
                                      FunctionCallInfo fcinfo) {
  TupleDesc record = signature->record;
  HeapTupleData tuple = {0};

  if (!PG_ARGISNULL(signature->record_position)) {
    tuple.t_data = PG_GETARG_HEAPTUPLEHEADER(signature->record_position);
  }
  if (tuple.t_data == NULL || HeapTupleHeaderGetTypeId(tuple.t_data) != record->tdtypeid ||
      HeapTupleHeaderGetTypMod(tuple.t_data) != record->tdtypmod) {
    ereport(ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
            errmsg("every record of a pass must have the same columns"));
  }
  tuple.t_len = HeapTupleHeaderGetDatumLength(tuple.t_data);
  heap_deform_tuple(&tuple, record, signature->field_values, signature->field_nulls);
  rows_add_values(&state->rows, signature->field_readers, signature->field_values,
                  signature->field_nulls, record->natts);
}

static pg_noinline void append_any_row(State *state, const Signature *signature,
                                       FunctionCallInfo fcinfo) {
  for (int i = 0; i < signature->input_count; i++) {
    const Input *input = &signature->inputs[i];

    rows_add_value(&state->rows, &input->reader, PG_GETARG_DATUM(input->position),
                   PG_ARGISNULL(input->position));
  }
  if (signature->record != NULL) {
    append_record(state, signature, fcinfo);
  }
}

static inline void append_numbers(State *state, const Signature *signature,
                                  FunctionCallInfo fcinfo) {
  int count = signature->input_count;
  char *row = rows_extend(&state->rows, count * sizeof(double));

  for (int i = 0; i < count; i++) {
    const Input *input = &signature->inputs[i];

    put_number(row + i * sizeof(double), &input->reader, PG_GETARG_DATUM(input->position),
               PG_ARGISNULL(input->position));
  }
}

static pg_attribute_always_inline Datum add_row(FunctionCallInfo fcinfo, Kind kind) {
  const Signature *signature = fcinfo->flinfo->fn_extra;
  State *state = (State *)PG_GETARG_POINTER(0);

  if (unlikely(signature == NULL)) {
    aggregate_context(fcinfo);
    signature = fcinfo->flinfo->fn_extra = signature_read(fcinfo, kind);
  }
  if (unlikely(PG_ARGISNULL(0) || signature->constants_may_vary)) {
    state = checked_state(signature, fcinfo);
  }
  if (kind == KIND_COUNT && state->constants.size == 0) {
    PG_RETURN_POINTER(state); /* a NULL model counts nothing */
  }
  if (likely(signature->only_numbers)) {
    append_numbers(state, signature, fcinfo);
  } else {
    append_any_row(state, signature, fcinfo);
  }
  if (unlikely(state->rows.len >= state->review_size)) {
    relay_exchange(fcinfo, state);
    state_review(state);
  }
  PG_RETURN_POINTER(state);
}

#define TRANSITION_FUNCTION(name, kind) \
  PG_FUNCTION_INFO_V1(name);            \
  Datum name(PG_FUNCTION_ARGS) {        \
    return add_row(fcinfo, kind);       \
  }

TRANSITION_FUNCTION(cutpoint_sketch_step, KIND_SKETCH)
TRANSITION_FUNCTION(cutpoint_optimal_step, KIND_OPTIMAL)
TRANSITION_FUNCTION(cutpoint_bucket_step, KIND_BUCKET)
TRANSITION_FUNCTION(cutpoint_quantile_step, KIND_QUANTILE)
TRANSITION_FUNCTION(cutpoint_winsor_step, KIND_WINSOR)
TRANSITION_FUNCTION(cutpoint_count_step, KIND_COUNT)
TRANSITION_FUNCTION(cutpoint_pass_step, KIND_PASS)

static Datum return_state(FunctionCallInfo fcinfo, State *state) {
  fcinfo->isnull = state == NULL;
  PG_RETURN_POINTER(state);
}

static State *state_so_far(FunctionCallInfo fcinfo) {
  aggregate_context(fcinfo);
  return PG_ARGISNULL(0) ? NULL : (State *)PG_GETARG_POINTER(0);
}

PG_FUNCTION_INFO_V1(cutpoint_merge_step);
Datum cutpoint_merge_step(PG_FUNCTION_ARGS) {
  static const char layout[] = {KIND_MERGE, TYPE_NONE, TYPE_NONE};
  State *state = state_so_far(fcinfo);

  if (!PG_ARGISNULL(1)) {
    if (state == NULL) {
      state = new_state(fcinfo, (Field){layout, sizeof layout}, (Field){0}, (Field){0});
    }
    state_add_sketch(state, field_of(PG_GETARG_BYTEA_PP(1)));
  }
  return return_state(fcinfo, state);
}

PG_FUNCTION_INFO_V1(cutpoint_serialize);
Datum cutpoint_serialize(PG_FUNCTION_ARGS) {
  relay_close(fcinfo);
  PG_RETURN_BYTEA_P(state_serialize(state_so_far(fcinfo)));
}

/* The result is a Partial, not a State: the executor hands it straight to cutpoint_combine. */
PG_FUNCTION_INFO_V1(cutpoint_deserialize);
Datum cutpoint_deserialize(PG_FUNCTION_ARGS) {
  aggregate_context(fcinfo);
  PG_RETURN_POINTER(partial_read(PG_GETARG_BYTEA_PP(0)));
}

PG_FUNCTION_INFO_V1(cutpoint_combine);
Datum cutpoint_combine(PG_FUNCTION_ARGS) {
  State *state = state_so_far(fcinfo);

  if (!PG_ARGISNULL(1)) {
    const Partial *partial = (Partial *)PG_GETARG_POINTER(1);

    if (state == NULL) {
      state = new_state(fcinfo, partial->layout, partial->constants, (Field){0});
    }
    state_combine(state, partial);
  }
  return return_state(fcinfo, state);
}

static Datum finish(FunctionCallInfo fcinfo, Want want) {
  State *state = state_so_far(fcinfo);
  bool in_window = IsA(fcinfo->context, WindowAggState);
  bool is_null =
      state == NULL || (state->layout.data[0] == KIND_COUNT && state->constants.size == 0);
  Unfinished *unfinished = fcinfo->flinfo->fn_extra;

  if (unfinished != NULL) {
    /* A large group would lose more by coming back from Java than it gains in a batch. */
    unfinished->state = is_null || state_is_in_java(state) ? NULL : state_serialize(state);
    unfinished->want = want;
    is_null |= unfinished->state != NULL;
  }
  if (is_null) {
    PG_RETURN_NULL();
  }
  return result_datum(want == WANT_MODEL ? JSONBOID : BYTEAOID,
                      state_result(state, want, in_window));
}

PG_FUNCTION_INFO_V1(cutpoint_final_sketch);
Datum cutpoint_final_sketch(PG_FUNCTION_ARGS) {
  return finish(fcinfo, WANT_STATE);
}

PG_FUNCTION_INFO_V1(cutpoint_final_model);
Datum cutpoint_final_model(PG_FUNCTION_ARGS) {
  return finish(fcinfo, WANT_MODEL);
}
