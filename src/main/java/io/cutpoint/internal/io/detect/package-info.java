/** Opens a file in the format that its content shows. */
@NullMarked
package io.cutpoint.internal.io.detect;

import org.jspecify.annotations.NullMarked;
