#include "relay.h"

#include "access/parallel.h"
#include "commands/explain.h"
#include "common/hashfn.h"
#include "custom_node.h"
#include "host.h"
#include "port/atomics.h"

#if PG_VERSION_NUM >= 180000
#include "commands/explain_format.h"
#include "commands/explain_state.h"
#endif

/* Enough for what a worker reads while the leader is in Java. */
#define TRAYS 8
/* A parcel ends with the row that makes its state due for review. */
#define TRAY_BYTES (STATE_REVIEW_BYTES + 16 * 1024)

typedef enum TrayUse { TRAY_FREE, TRAY_FILLING, TRAY_FULL, TRAY_CLOSED } TrayUse;

typedef struct Tray {
  pg_atomic_uint32 use;
  int aggregate;
  int size;
  char rows[TRAY_BYTES];
} Tray;

typedef struct Shared {
  Tray trays[TRAYS];
  /* By aggregate, a hash of the constants of the leader's state; 0 while it has none. */
  pg_atomic_uint64 wanted[FLEXIBLE_ARRAY_MEMBER];
} Shared;

typedef struct Aggregate {
  State *state;
  uint64 constants_hash;
  List *parcel_ends; /* in a worker's buffer */
} Aggregate;

typedef struct RelayNode {
  CustomScanState base;
  Shared *shared; /* NULL if the query runs without workers */
  Aggregate *aggregates;
  int64 bytes_taken;
} RelayNode;

/* The innermost node that is reading its rows. */
static RelayNode *running;

static RelayNode *node_above(FunctionCallInfo fcinfo) {
  bool is_above = running != NULL && fcinfo->context == (Node *)outerPlanState(running);

  return is_above && running->shared != NULL ? running : NULL;
}

static bool change_use(Tray *tray, uint32 from, TrayUse to) {
  return pg_atomic_compare_exchange_u32(&tray->use, &from, to);
}

/* False if no tray is free, or if the leader closed it meanwhile. */
static bool post(Shared *shared, int aggregate, Field parcel) {
  for (Tray *tray = shared->trays; tray < shared->trays + TRAYS; tray++) {
    if (parcel.size <= TRAY_BYTES && change_use(tray, TRAY_FREE, TRAY_FILLING)) {
      tray->aggregate = aggregate;
      tray->size = parcel.size;
      memcpy(tray->rows, parcel.data, parcel.size);
      return change_use(tray, TRAY_FILLING, TRAY_FULL);
    }
  }
  return false;
}

/* The latest parcel goes first, so that the buffer only has to shrink. */
static void post_parcels(RelayNode *node, int number) {
  Aggregate *aggregate = &node->aggregates[number];
  StringInfo rows = &aggregate->state->rows;
  MemoryContext caller = MemoryContextSwitchTo(node->base.ss.ps.state->es_query_cxt);
  List *ends = lappend_int(aggregate->parcel_ends, rows->len);

  while (ends != NIL) {
    int start = list_length(ends) > 1 ? list_nth_int(ends, list_length(ends) - 2) : 0;

    if (!post(node->shared, number, (Field){rows->data + start, rows->len - start})) {
      break;
    }
    rows->len = start;
    ends = list_delete_last(ends);
  }
  aggregate->parcel_ends = ends;
  MemoryContextSwitchTo(caller);
}

static void take(RelayNode *node, const Tray *tray) {
  appendBinaryStringInfo(&node->aggregates[tray->aggregate].state->rows, tray->rows, tray->size);
  node->bytes_taken += tray->size;
}

static void take_parcels(RelayNode *node) {
  List *grown = NIL;
  ListCell *state;

  for (Tray *tray = node->shared->trays; tray < node->shared->trays + TRAYS; tray++) {
    if (pg_atomic_read_u32(&tray->use) == TRAY_FULL) {
      pg_read_barrier();
      take(node, tray);
      grown = list_append_unique_ptr(grown, node->aggregates[tray->aggregate].state);
      change_use(tray, TRAY_FULL, TRAY_FREE);
    }
  }
  /* Only now, so that the workers find every tray free while the leader is in Java. */
  foreach (state, grown) {
    state_review(lfirst(state));
  }
}

void relay_exchange(FunctionCallInfo fcinfo, State *state) {
  RelayNode *node = node_above(fcinfo);
  Aggregate *aggregate;
  int number;

  if (node == NULL) {
    return;
  }
  number = AggGetAggref(fcinfo)->aggtransno;
  aggregate = &node->aggregates[number];
  if (aggregate->state == NULL) {
    const unsigned char *constants = (const unsigned char *)state->constants.data;

    *aggregate = (Aggregate){state, hash_bytes_extended(constants, state->constants.size, 0) | 1};
  }
  if (!IsParallelWorker()) {
    pg_atomic_write_u64(&node->shared->wanted[number], aggregate->constants_hash);
    take_parcels(node);
    return;
  }
  state->is_relayed = !host_is_started() && pg_atomic_read_u64(&node->shared->wanted[number]) ==
                                                aggregate->constants_hash;
  if (state->is_relayed) {
    post_parcels(node, number);
  }
}

void relay_close(FunctionCallInfo fcinfo) {
  RelayNode *node = IsParallelWorker() ? NULL : node_above(fcinfo);

  for (int i = 0; node != NULL && i < TRAYS; i++) {
    if (pg_atomic_exchange_u32(&node->shared->trays[i].use, TRAY_CLOSED) == TRAY_FULL) {
      take(node, &node->shared->trays[i]);
    }
  }
}

static int aggregate_count(CustomScanState *base) {
  return castNode(AggState, outerPlanState(base))->numtrans;
}

static TupleTableSlot *next_row(CustomScanState *base) {
  RelayNode *node = (RelayNode *)base, *outer = running;
  PlanState *plan = &base->ss.ps;
  TupleTableSlot *row;

  /* One call reads all rows, and a rescan makes new states. */
  memset(node->aggregates, 0, aggregate_count(base) * sizeof(Aggregate));
  running = node;
  PG_TRY();
  { plan->ps_ExprContext->ecxt_scantuple = ExecProcNode(outerPlanState(node)); }
  PG_FINALLY();
  { running = outer; }
  PG_END_TRY();
  row = plan->ps_ExprContext->ecxt_scantuple;
  return plan->ps_ProjInfo && !TupIsNull(row) ? ExecProject(plan->ps_ProjInfo) : row;
}

static void begin(CustomScanState *base, EState *query, int flags) {
  outerPlanState(base) = ExecInitNode(outerPlan(base->ss.ps.plan), query, flags);
  ((RelayNode *)base)->aggregates = palloc(aggregate_count(base) * sizeof(Aggregate));
}

static Size shared_size(CustomScanState *base, ParallelContext *context) {
  return sizeof(Shared) + aggregate_count(base) * sizeof(pg_atomic_uint64);
}

static void share(CustomScanState *base, ParallelContext *context, void *memory) {
  Shared *shared = ((RelayNode *)base)->shared = memory;

  for (int i = 0; i < TRAYS; i++) {
    pg_atomic_init_u32(&shared->trays[i].use, TRAY_FREE);
  }
  for (int i = 0; i < aggregate_count(base); i++) {
    pg_atomic_init_u64(&shared->wanted[i], 0);
  }
}

static void attach(CustomScanState *base, shm_toc *contents, void *memory) {
  ((RelayNode *)base)->shared = memory;
}

static void detach(CustomScanState *base) {
  ((RelayNode *)base)->shared = NULL;
}

static void explain(CustomScanState *base, List *ancestors, ExplainState *output) {
  if (output->analyze) {
    ExplainPropertyInteger("Relayed", "kB", ((RelayNode *)base)->bytes_taken / 1024, output);
  }
}

static Node *new_node(CustomScan *plan) {
  static const CustomExecMethods methods = {.CustomName = RELAY_NODE_NAME,
                                            .BeginCustomScan = begin,
                                            .ExecCustomScan = next_row,
                                            .ReScanCustomScan = child_rescan,
                                            .EndCustomScan = child_end,
                                            .EstimateDSMCustomScan = shared_size,
                                            .InitializeDSMCustomScan = share,
                                            .ReInitializeDSMCustomScan = share,
                                            .InitializeWorkerCustomScan = attach,
                                            .ShutdownCustomScan = detach,
                                            .ExplainCustomScan = explain};

  return custom_node_new(sizeof(RelayNode), &methods);
}

const CustomScanMethods relay_node = {RELAY_NODE_NAME, new_node};
