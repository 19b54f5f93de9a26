/** Optimal binning: from a column and its options to the solver, and back. */
@NullMarked
package io.cutpoint.internal.binning.optimal;

import org.jspecify.annotations.NullMarked;
