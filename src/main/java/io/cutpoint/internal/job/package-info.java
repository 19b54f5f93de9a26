/** Runs work that scans a relation one or more times, on any engine. */
@NullMarked
package io.cutpoint.internal.job;

import org.jspecify.annotations.NullMarked;
