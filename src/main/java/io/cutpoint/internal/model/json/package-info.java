/** The stored form of a model. */
@NullMarked
package io.cutpoint.internal.model.json;

import org.jspecify.annotations.NullMarked;
