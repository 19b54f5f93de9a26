/*
 * A job's scan without parallel workers: this process reads the rows, while Java's threads work
 * through those read before. That spares each worker's JVM, and its copy of every sketch.
 */
#ifndef CUTPOINT_STREAM_H
#define CUTPOINT_STREAM_H

#include "postgres.h"

/*
 * Gives the rows of a query to the job at this depth, through an open SPI connection. It answers
 * false, and leaves the scan undone, if so many processes would be faster or Java lacks the room.
 */
extern bool stream_rows(int depth, const char *query, bool starts_with_target, int processes);

#endif
