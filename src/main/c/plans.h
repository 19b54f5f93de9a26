/* Puts the nodes of batch_node.h and relay.h into the plans that call our aggregates. */
#ifndef CUTPOINT_PLANS_H
#define CUTPOINT_PLANS_H

extern void plans_install(void);

#endif
