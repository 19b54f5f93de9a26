/** Parquet files, patterns and partitioned folders, read and written through embedded DuckDB. */
@NullMarked
package io.cutpoint.internal.io.parquet;

import org.jspecify.annotations.NullMarked;
