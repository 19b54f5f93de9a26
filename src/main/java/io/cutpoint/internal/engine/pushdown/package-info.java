/**
 * Answers the requests of a job with plain GROUP BY queries, in any database that has a dialect.
 */
@NullMarked
package io.cutpoint.internal.engine.pushdown;

import org.jspecify.annotations.NullMarked;
