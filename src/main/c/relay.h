/*
 * The plan node through which workers hand the rows of an ungrouped aggregate to their leader.
 *
 * Starting a JVM costs a worker as much as sketching millions of rows, and the leader has one
 * already. So a worker leaves parcels of rows in shared memory, and the leader adds them to its own
 * state. Nobody waits: a worker keeps what the leader has no time for, and deals with it as usual.
 */
#ifndef CUTPOINT_RELAY_H
#define CUTPOINT_RELAY_H

#include "postgres.h"

#include "nodes/extensible.h"
#include "state.h"

#define RELAY_NODE_NAME "Cutpoint Relay"

extern const CustomScanMethods relay_node;

/* For a transition function, between two rows. Like the next, it does nothing outside the node. */
extern void relay_exchange(FunctionCallInfo fcinfo, State *state);

/* The leader takes its last parcels. Due before any state is serialized. */
extern void relay_close(FunctionCallInfo fcinfo);

#endif
