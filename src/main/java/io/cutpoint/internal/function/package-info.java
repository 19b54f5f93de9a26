/** The catalogue of SQL functions, which every engine's adapter and DDL follow. */
@NullMarked
package io.cutpoint.internal.function;

import org.jspecify.annotations.NullMarked;
