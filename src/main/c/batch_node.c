#include "batch_node.h"

#include "access/htup_details.h"
#include "catalog/pg_aggregate.h"
#include "custom_node.h"
#include "executor/nodeAgg.h"
#include "host.h"
#include "miscadmin.h"
#include "utils/datum.h"
#include "utils/memutils.h"
#include "utils/syscache.h"
#include "values.h"

/* Batches double in size, so that a LIMIT does not wait for many groups that it will not use. */
#define FIRST_GROUPS 2
#define MOST_GROUPS 128
#define MOST_BYTES (4 * 1024 * 1024)
/* Java answers for each state with a failure and a result, one of them null. */
#define ANSWER_FIELDS 2

typedef struct Cell {
  Datum value;
  bool is_null;
  bool is_unfinished;
} Cell;

typedef struct Batch {
  MemoryContext context;
  List *groups; /* each an array of cells */
  bool has_states;
} Batch;

typedef struct BatchNode {
  CustomScanState base;
  Unfinished **unfinished; /* by column; NULL unless it is one of our aggregates */
  Batch ready, ahead;
  List *answers; /* for the states of the ready batch */
  int next_group, next_answer;
  int batch_groups;
  bool has_read_all;
  bool java_is_ahead;
  int id; /* under which OpenBatches.java works ahead */
  MemoryContextCallback on_free;
} BatchNode;

bool batch_finishes(const Node *expression) {
  const Aggref *call = (const Aggref *)expression;
  HeapTuple aggregate;
  const char *symbol;

  if (!IsA(expression, Aggref) || call->aggtranstype != INTERNALOID ||
      !HeapTupleIsValid(aggregate = SearchSysCache1(AGGFNOID, ObjectIdGetDatum(call->aggfnoid)))) {
    return false;
  }
  symbol = c_symbol_of(((Form_pg_aggregate)GETSTRUCT(aggregate))->aggfinalfn);
  ReleaseSysCache(aggregate);
  return strcmp(symbol, "cutpoint_final_model") == 0 ||
         strcmp(symbol, "cutpoint_final_sketch") == 0;
}

static void empty_batch(Batch *batch) {
  MemoryContextReset(batch->context);
  *batch = (Batch){.context = batch->context};
}

/* Also runs when an error ends the query, after the batches' memory is gone. */
static void stop_work_ahead(void *argument) {
  BatchNode *node = argument;

  if (node->java_is_ahead && host_is_started()) {
    java_tell("batch_drop", node->id);
  }
  node->java_is_ahead = false;
}

static void start_over(BatchNode *node) {
  stop_work_ahead(node);
  empty_batch(&node->ready);
  empty_batch(&node->ahead);
  node->next_group = 0;
  node->batch_groups = FIRST_GROUPS;
  node->has_read_all = false;
}

static void add_group(BatchNode *node, TupleTableSlot *group, Request *request) {
  TupleDesc columns = group->tts_tupleDescriptor;
  Cell *cells = palloc0(columns->natts * sizeof(Cell));

  slot_getallattrs(group);
  for (int i = 0; i < columns->natts; i++) {
    Form_pg_attribute column = TupleDescAttr(columns, i);

    cells[i].is_unfinished = node->unfinished[i] != NULL && node->unfinished[i]->state != NULL;
    cells[i].is_null = group->tts_isnull[i] && !cells[i].is_unfinished;
    if (cells[i].is_unfinished) {
      request_add_number(request, node->unfinished[i]->want);
      request_add_field(request,
                        copy_field(CurrentMemoryContext, field_of(node->unfinished[i]->state)));
      node->ahead.has_states = true;
    } else if (!cells[i].is_null) {
      cells[i].value = datumCopy(group->tts_values[i], column->attbyval, column->attlen);
    }
  }
  node->ahead.groups = lappend(node->ahead.groups, cells);
}

static bool has_room_ahead(const BatchNode *node) {
  if (((const CustomScan *)node->base.ss.ps.plan)->methods == &having_node) {
    return node->ready.groups == NIL && node->ahead.groups == NIL;
  }
  return node->ahead.groups == NIL || (list_length(node->ahead.groups) < node->batch_groups &&
                                       MemoryContextMemAllocated(node->ahead.context, false) <
                                           (Size)Min(MOST_BYTES, state_buffer_size()));
}

/* Gives Java a new batch to work ahead on, and takes its answers for the one that it had. */
static void advance(BatchNode *node) {
  Batch spent = node->ready;
  MemoryContext caller = CurrentMemoryContext;
  Request *request;

  node->ready = node->ahead;
  node->ahead = spent;
  empty_batch(&node->ahead);
  MemoryContextSwitchTo(node->ahead.context);
  request = request_new("batch_swap");
  request_add_number(request, node->id);
  request_add_number(request, host_threads());
  while (!node->has_read_all && has_room_ahead(node)) {
    TupleTableSlot *group;

    MemoryContextSwitchTo(caller);
    group = ExecProcNode(outerPlanState(node));
    MemoryContextSwitchTo(node->ahead.context);
    node->has_read_all = TupIsNull(group);
    if (!node->has_read_all) {
      add_group(node, group, request);
    }
  }
  MemoryContextSwitchTo(node->ready.context);
  /* The call may fail either before or after Java has taken the new batch. */
  node->java_is_ahead |= node->ahead.has_states;
  node->answers = node->java_is_ahead ? java_call(request) : NIL;
  node->java_is_ahead = node->ahead.has_states;
  MemoryContextSwitchTo(caller);
  node->next_group = node->next_answer = 0;
  node->batch_groups = Min(2 * node->batch_groups, MOST_GROUPS);
}

/* A fit's failure is raised only here, so that a group which is never asked for cannot fail. */
static void store_next_group(BatchNode *node, TupleTableSlot *slot) {
  const Cell *cells = list_nth(node->ready.groups, node->next_group++);
  TupleDesc columns = slot->tts_tupleDescriptor;

  ExecClearTuple(slot);
  for (int i = 0; i < columns->natts; i++) {
    slot->tts_values[i] = cells[i].value;
    slot->tts_isnull[i] = cells[i].is_null;
    if (cells[i].is_unfinished) {
      java_raise_if_failed(list_nth(node->answers, node->next_answer));
      slot->tts_values[i] = result_datum(TupleDescAttr(columns, i)->atttypid,
                                         list_nth(node->answers, node->next_answer + 1));
      node->next_answer += ANSWER_FIELDS;
    }
  }
  ExecStoreVirtualTuple(slot);
}

/* Not through ExecScan, which would take the node for a table when an update rechecks a row. */
static TupleTableSlot *next_row(CustomScanState *base) {
  BatchNode *node = (BatchNode *)base;
  PlanState *plan = &base->ss.ps;
  ExprContext *row = plan->ps_ExprContext;

  for (;;) {
    MemoryContext caller;

    CHECK_FOR_INTERRUPTS();
    while (node->next_group == list_length(node->ready.groups)) {
      if (node->has_read_all && node->ahead.groups == NIL) {
        return NULL;
      }
      advance(node);
    }
    ResetExprContext(row);
    caller = MemoryContextSwitchTo(row->ecxt_per_tuple_memory);
    store_next_group(node, row->ecxt_scantuple = base->ss.ss_ScanTupleSlot);
    MemoryContextSwitchTo(caller);
    if (ExecQual(plan->qual, row)) {
      return plan->ps_ProjInfo ? ExecProject(plan->ps_ProjInfo) : row->ecxt_scantuple;
    }
    InstrCountFiltered1(node, 1);
  }
}

static MemoryContext batch_context(void) {
  return AllocSetContextCreate(CurrentMemoryContext, BATCH_NODE_NAME, ALLOCSET_DEFAULT_SIZES);
}

static void begin(CustomScanState *base, EState *query, int flags) {
  static int last_id;
  BatchNode *node = (BatchNode *)base;
  Plan *grouping = outerPlan(base->ss.ps.plan);
  AggState *aggregates = castNode(AggState, ExecInitNode(grouping, query, flags));
  ListCell *cell;

  outerPlanState(node) = &aggregates->ss.ps;
  node->unfinished = palloc0(list_length(grouping->targetlist) * sizeof(Unfinished *));
  foreach (cell, grouping->targetlist) {
    const Node *output = (Node *)lfirst_node(TargetEntry, cell)->expr;

    if (batch_finishes(output)) {
      FmgrInfo *final = &aggregates->peragg[((const Aggref *)output)->aggno].finalfn;

      final->fn_extra = final->fn_extra ? final->fn_extra : palloc0(sizeof(Unfinished));
      node->unfinished[foreach_current_index(cell)] = final->fn_extra;
    }
  }
  node->ready.context = batch_context();
  node->ahead.context = batch_context();
  node->id = ++last_id;
  node->on_free = (MemoryContextCallback){.func = stop_work_ahead, .arg = node};
  MemoryContextRegisterResetCallback(query->es_query_cxt, &node->on_free);
  start_over(node);
}

static void rescan(CustomScanState *base) {
  start_over((BatchNode *)base);
  child_rescan(base);
}

static Node *new_node(CustomScan *plan) {
  static const CustomExecMethods methods = {.CustomName = BATCH_NODE_NAME,
                                            .BeginCustomScan = begin,
                                            .ExecCustomScan = next_row,
                                            .ReScanCustomScan = rescan,
                                            .EndCustomScan = child_end};

  return custom_node_new(sizeof(BatchNode), &methods);
}

const CustomScanMethods batch_node = {BATCH_NODE_NAME, new_node};
const CustomScanMethods having_node = {HAVING_NODE_NAME, new_node};
