/** Fits the columns of a table, and asks for further scans where one sketch is not enough. */
@NullMarked
package io.cutpoint.internal.binning.table;

import org.jspecify.annotations.NullMarked;
