/** Compares two counts of the same bins. */
@NullMarked
package io.cutpoint.internal.validation;

import org.jspecify.annotations.NullMarked;
