/**
 * Tables of cells as people write them, in any format: where the rows are, and what their types
 * are.
 */
@NullMarked
package io.cutpoint.internal.io.cells;

import org.jspecify.annotations.NullMarked;
