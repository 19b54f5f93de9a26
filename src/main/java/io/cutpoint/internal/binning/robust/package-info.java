/** Tells a column's signal from its noise, using nothing but its sketch. */
@NullMarked
package io.cutpoint.internal.binning.robust;

import org.jspecify.annotations.NullMarked;
