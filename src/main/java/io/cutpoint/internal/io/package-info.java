/** Files of rows, whatever their format. Each format is a package below this one. */
@NullMarked
package io.cutpoint.internal.io;

import org.jspecify.annotations.NullMarked;
