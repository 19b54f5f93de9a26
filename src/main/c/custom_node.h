/* What our plan nodes have in common. Each has one child, an aggregation. */
#ifndef CUTPOINT_CUSTOM_NODE_H
#define CUTPOINT_CUSTOM_NODE_H

#include "postgres.h"

#include "executor/executor.h"
#include "nodes/extensible.h"

static inline Node *custom_node_new(Size size, const CustomExecMethods *methods) {
  CustomScanState *node = palloc0(size);

  NodeSetTag(node, T_CustomScanState);
  node->methods = methods;
  return (Node *)node;
}

static inline void child_rescan(CustomScanState *node) {
  /* With changed parameters, it starts over by itself when it is next read. */
  if (outerPlanState(node)->chgParam == NULL) {
    ExecReScan(outerPlanState(node));
  }
}

static inline void child_end(CustomScanState *node) {
  ExecEndNode(outerPlanState(node));
}

#endif
