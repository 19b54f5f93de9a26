/* Puts the node of batch_node.h above each GROUP BY that has one of our aggregates. */
#ifndef CUTPOINT_BATCH_PLAN_H
#define CUTPOINT_BATCH_PLAN_H

extern void batch_plan_install(void);

#endif
