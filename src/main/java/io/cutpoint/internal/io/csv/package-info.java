/** Reads CSV files as people save them, without guessing silently, and writes CSV safely. */
@NullMarked
package io.cutpoint.internal.io.csv;

import org.jspecify.annotations.NullMarked;
