/** Edits of a model by hand. */
@NullMarked
package io.cutpoint.internal.edit;

import org.jspecify.annotations.NullMarked;
