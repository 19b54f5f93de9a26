/** Judges a model on other rows than those that it was fitted on. */
@NullMarked
package io.cutpoint.internal.validation;

import org.jspecify.annotations.NullMarked;
