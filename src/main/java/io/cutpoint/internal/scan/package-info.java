/** What a fit may ask of a relation's rows, and the runner that has an engine answer it. */
@NullMarked
package io.cutpoint.internal.scan;

import org.jspecify.annotations.NullMarked;
