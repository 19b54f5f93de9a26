#include "stream.h"

#include "executor/spi.h"
#include "optimizer/optimizer.h"
#include "packed_rows.h"
#include "state.h"
#include "utils/memutils.h"

/* With fewer rows to a batch, each column's turn starts by fetching its sketch into the cache. */
#define BATCH_ROWS 32768

/* Measured in operators for a value: to read it, to sketch it, and to put it into a record. */
#define READ_COST 1
#define SKETCH_COST 1
#define RECORD_COST 1.5
/* Measured in parallel_setup_cost: a worker's JVM, and each sketch that it sends. */
#define JVM_COST 40
#define MERGE_COST 1.5

typedef struct Stream {
  DestReceiver receiver;
  int depth;
  bool starts_with_target;
  MemoryContext scratch;
  Reader *readers;
  StringInfoData types;
  StringInfoData rows;
  int row_count;
  bool is_refused;
} Stream;

static void begin(DestReceiver *receiver, int operation, TupleDesc columns) {
  Stream *stream = (Stream *)receiver;

  stream->readers = palloc(columns->natts * sizeof(Reader));
  for (int i = 0; i < columns->natts; i++) {
    bool is_target = i == 0 && stream->starts_with_target;
    const char *role = is_target ? "the target" : "a column";

    reader_init(&stream->readers[i], TupleDescAttr(columns, i)->atttypid, role,
                CurrentMemoryContext);
    stream->readers[i].strict_role = is_target ? role : NULL;
    appendStringInfoChar(&stream->types, stream->readers[i].type);
  }
}

static void send_rows(Stream *stream, bool are_last) {
  Request *request = request_new("job_rows");

  request_add_number(request, stream->depth);
  request_add_number(request, are_last);
  request_add(request, stream->types.data, stream->types.len);
  request_add_number(request, stream->row_count);
  request_add(request, stream->rows.data, stream->rows.len);
  stream->is_refused = number_of(linitial(java_call(request))) == 0;
  stream->rows.len = stream->row_count = 0;
}

static bool receive(TupleTableSlot *row, DestReceiver *receiver) {
  Stream *stream = (Stream *)receiver;
  MemoryContext caller;

  slot_getallattrs(row);
  caller = MemoryContextSwitchTo(stream->scratch);
  rows_add_values(&stream->rows, stream->readers, row->tts_values, row->tts_isnull,
                  stream->types.len);
  if (++stream->row_count == BATCH_ROWS || stream->rows.len >= state_buffer_size()) {
    send_rows(stream, false);
  }
  MemoryContextSwitchTo(caller);
  MemoryContextReset(stream->scratch);
  return !stream->is_refused;
}

static void do_nothing(DestReceiver *receiver) {
}

static bool beats_workers(SPIPlanPtr query, int processes) {
  CachedPlan *cached = SPI_plan_get_cached_plan(query);
  const Plan *plan = linitial_node(PlannedStmt, cached->stmt_list)->planTree;
  int columns = list_length(plan->targetlist);
  Cost operators = plan->plan_rows * columns * cpu_operator_cost;
  Cost reading = plan->total_cost + READ_COST * operators;
  Cost all = reading + SKETCH_COST * operators;
  Cost in_workers = (all + (columns > 2 ? RECORD_COST * operators : 0)) / processes +
                    (JVM_COST + MERGE_COST * columns) * parallel_setup_cost;

  ReleaseCachedPlan(cached, NULL);
  /* A setup cost of 0 is how one asks PostgreSQL for workers. */
  return processes == 1 || (parallel_setup_cost > 0 && Max(reading, all / processes) < in_workers);
}

bool stream_rows(int depth, const char *query, bool starts_with_target, int processes) {
  SPIPlanPtr plan = SPI_prepare_cursor(query, 0, NULL, 0);
  Stream stream = {.receiver = {receive, begin, do_nothing, do_nothing, DestNone},
                   .depth = depth,
                   .starts_with_target = starts_with_target};
  /* Read-only, so every scan has the calling query's snapshot. */
  SPIExecuteOptions options = {.read_only = true, .dest = &stream.receiver};

  if (plan == NULL) {
    elog(ERROR, "could not plan %s", query);
  }
  if (!beats_workers(plan, processes)) {
    return false;
  }
  stream.scratch =
      AllocSetContextCreate(CurrentMemoryContext, "Cutpoint row", ALLOCSET_DEFAULT_SIZES);
  initStringInfo(&stream.types);
  initStringInfo(&stream.rows);
  if (SPI_execute_plan_extended(plan, &options) < 0) {
    elog(ERROR, "could not run %s", query);
  }
  if (!stream.is_refused) {
    send_rows(&stream, true);
  }
  pfree(stream.rows.data);
  MemoryContextDelete(stream.scratch);
  return !stream.is_refused;
}
