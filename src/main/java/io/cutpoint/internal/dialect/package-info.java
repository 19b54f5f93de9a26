/** One class for each database that SQL is written for. */
@NullMarked
package io.cutpoint.internal.dialect;

import org.jspecify.annotations.NullMarked;
