/**
 * Merges runs of pre-bins into the bins with the greatest gain, exactly, for any kind of target.
 */
@NullMarked
package io.cutpoint.internal.solver;

import org.jspecify.annotations.NullMarked;
