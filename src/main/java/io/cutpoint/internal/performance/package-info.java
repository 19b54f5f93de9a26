/** How well a score ranks and predicts a binary target, from the score's sketch. */
@NullMarked
package io.cutpoint.internal.performance;

import org.jspecify.annotations.NullMarked;
