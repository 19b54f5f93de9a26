/*
 * The plan node that finishes the groups of a GROUP BY in batches.
 *
 * PostgreSQL finishes one group at a time, and a call into Java for each must wake Java's own
 * thread. Under this node a final function leaves its state behind and answers NULL. The node reads
 * a batch of such groups, and Java's threads finish them while the batch before is passed on.
 *
 * PostgreSQL also finishes a group before its HAVING can drop it. Where batches are off or unsafe,
 * the same node under another name takes one group at a time, so that a dropped one is not fitted.
 */
#ifndef CUTPOINT_BATCH_NODE_H
#define CUTPOINT_BATCH_NODE_H

#include "postgres.h"

#include "nodes/extensible.h"
#include "state.h"

#define BATCH_NODE_NAME "Cutpoint Batches"
#define HAVING_NODE_NAME "Cutpoint Having"

extern const CustomScanMethods batch_node;
extern const CustomScanMethods having_node;

/* Under the node, the fn_extra of a final function. */
typedef struct Unfinished {
  Want want;
  bytea *state; /* of the latest group; NULL if the function gave the result itself */
} Unfinished;

/* Whether an expression is a call of one of our aggregates. */
extern bool batch_finishes(const Node *expression);

#endif
