/** Applies a model: finds the bin of a value, and adds up a row. */
@NullMarked
package io.cutpoint.internal.scoring;

import org.jspecify.annotations.NullMarked;
