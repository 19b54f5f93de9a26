/**
 * Fits additive models: the families, one kernel that sums rows, and Newton's method over its sums.
 * It knows nothing of bins or engines.
 */
@NullMarked
package io.cutpoint.internal.additive;

import org.jspecify.annotations.NullMarked;
