#include "postgres.h"

#include "batch_node.h"
#include "plans.h"
#include "nodes/extensible.h"
#include "nodes/pathnodes.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "optimizer/paths.h"
#include "optimizer/planner.h"
#include "optimizer/tlist.h"
#include "relay.h"
#include "utils/guc.h"

/* For fewer rows in each process, the relay's shared memory is not worth making. */
#define LEAST_RELAYED_ROWS 20000

static bool batches_enabled;
static bool relay_enabled;
static create_upper_paths_hook_type earlier_hook;

/* The aggregates of an expression, and the columns outside them. */
static List *parts_of(Node *expression) {
  return pull_var_clause(expression, PVC_INCLUDE_AGGREGATES | PVC_INCLUDE_PLACEHOLDERS);
}

static bool calls_our_aggregate(Node *expression) {
  ListCell *part;

  foreach (part, parts_of(expression)) {
    if (batch_finishes(lfirst(part))) {
      return true;
    }
  }
  return false;
}

static Plan *make_plan(PlannerInfo *root, RelOptInfo *relation, CustomPath *path, List *outputs,
                       List *clauses, List *children) {
  CustomScan *plan = makeNode(CustomScan);
  Plan *grouping = linitial(children);

  plan->methods = GetCustomScanMethods(path->methods->CustomName, false);
  plan->flags = path->flags;
  plan->scan.plan.targetlist = outputs;
  plan->scan.plan.qual = path->custom_private;
  plan->custom_scan_tlist = copyObject(grouping->targetlist);
  outerPlan(plan) = grouping;
  return &plan->scan.plan;
}

static const CustomPathMethods batch_path = {BATCH_NODE_NAME, make_plan};
static const CustomPathMethods having_path = {HAVING_NODE_NAME, make_plan};
static const CustomPathMethods relay_path = {RELAY_NODE_NAME, make_plan};

static CustomPath *path_above(AggPath *grouping, const CustomPathMethods *methods) {
  CustomPath *path = makeNode(CustomPath);

  /* With the same costs, the planner chooses what it would have chosen without us. */
  path->path = grouping->path;
  path->path.type = T_CustomPath;
  path->path.pathtype = T_CustomScan;
  path->methods = methods;
  path->custom_paths = list_make1(grouping);
  return path;
}

/* The outputs and conditions that use our aggregates move up, and the grouping gives their parts.
 */
static Path *finished_above(PlannerInfo *root, AggPath *grouping,
                            const CustomPathMethods *methods) {
  CustomPath *path = path_above(grouping, methods);
  PathTarget *parts = create_empty_pathtarget();
  List *conditions = grouping->qual;
  ListCell *cell;

#if PG_VERSION_NUM >= 150000
  path->flags = CUSTOMPATH_SUPPORT_PROJECTION;
#endif
  foreach (cell, grouping->path.pathtarget->exprs) {
    Node *output = lfirst(cell);

    add_new_columns_to_pathtarget(
        parts, calls_our_aggregate(output) ? parts_of(output) : list_make1(output));
  }
  grouping->qual = NIL;
  foreach (cell, conditions) {
    List **home = calls_our_aggregate(lfirst(cell)) ? &path->custom_private : &grouping->qual;

    *home = lappend(*home, lfirst(cell));
  }
  add_new_columns_to_pathtarget(parts, parts_of((Node *)path->custom_private));
  grouping->path.pathtarget = set_pathtarget_cost_width(root, parts);
  return &path->path;
}

/* Whether a limit or a cursor may leave some groups unread, and so avoid an error in their rows. */
static bool may_stop_early(const PlannerInfo *root, const AggPath *grouping) {
  if (grouping->aggstrategy == AGG_HASHED ||
      !pathkeys_contained_in(root->sort_pathkeys, grouping->path.pathkeys)) {
    return false;
  }
  for (const PlannerInfo *query = root; query != NULL; query = query->parent_root) {
    if (query->tuple_fraction > 0 || query->parse->limitCount != NULL) {
      return true;
    }
  }
  return false;
}

static Path *with_our_node(PlannerInfo *root, AggPath *grouping) {
  Node *uses = (Node *)list_make2(grouping->path.pathtarget->exprs, grouping->qual);
  ListCell *condition;

  /* The parts are matched by their text, which would make two calls of random() into one. */
  if (!calls_our_aggregate(uses) || contain_volatile_functions(uses)) {
    return &grouping->path;
  }
  if (batches_enabled && grouping->aggstrategy != AGG_PLAIN && !may_stop_early(root, grouping)) {
    return finished_above(root, grouping, &batch_path);
  }
  foreach (condition, grouping->qual) {
    if (!calls_our_aggregate(lfirst(condition))) {
      return finished_above(root, grouping, &having_path);
    }
  }
  return &grouping->path;
}

/* If the workers of an ungrouped aggregation call our aggregates, they get the relay. */
static void add_relay(AggPath *whole) {
  GatherPath *gather = (GatherPath *)whole->subpath;
  AggPath *part = IsA(gather, GatherPath) ? (AggPath *)gather->subpath : NULL;

  if (part != NULL && IsA(part, AggPath) && part->aggstrategy == AGG_PLAIN &&
      part->aggsplit == AGGSPLIT_INITIAL_SERIAL && part->subpath->rows >= LEAST_RELAYED_ROWS &&
      calls_our_aggregate((Node *)part->path.pathtarget->exprs)) {
    gather->subpath = &path_above(part, &relay_path)->path;
    gather->subpath->parallel_aware = true;
  }
}

static void on_upper_paths(PlannerInfo *root, UpperRelationKind stage, RelOptInfo *input,
                           RelOptInfo *output, void *extra) {
  ListCell *cell;

  if (earlier_hook != NULL) {
    earlier_hook(root, stage, input, output, extra);
  }
  foreach (cell, stage == UPPERREL_GROUP_AGG ? output->pathlist : NIL) {
    if (relay_enabled && IsA(lfirst(cell), AggPath)) {
      add_relay(lfirst(cell));
    }
    if (IsA(lfirst(cell), AggPath)) {
      lfirst(cell) = with_our_node(root, lfirst(cell));
    }
  }
}

void plans_install(void) {
  DefineCustomBoolVariable("cutpoint.enable_batches",
                           "Lets a GROUP BY finish its sketches and models in batches, on threads.",
                           NULL, &batches_enabled, true, PGC_USERSET, GUC_EXPLAIN, NULL, NULL,
                           NULL);
  DefineCustomBoolVariable("cutpoint.enable_relay",
                           "Lets the workers of an ungrouped aggregate use their leader's JVM.",
                           NULL, &relay_enabled, true, PGC_USERSET, GUC_EXPLAIN, NULL, NULL, NULL);
  RegisterCustomScanMethods(&batch_node);
  RegisterCustomScanMethods(&having_node);
  RegisterCustomScanMethods(&relay_node);
  earlier_hook = create_upper_paths_hook;
  create_upper_paths_hook = on_upper_paths;
}

/*
 * The planner asks this about the aggregates' final functions. It has no advice, but being asked
 * loads the library in time for a session's first query.
 */
PG_FUNCTION_INFO_V1(cutpoint_support);
Datum cutpoint_support(PG_FUNCTION_ARGS) {
  PG_RETURN_POINTER(NULL);
}
