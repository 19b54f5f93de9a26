/** The Catalyst expressions and rules behind the SQL functions on Spark. */
@NullMarked
package io.cutpoint.internal.engine.spark;

import org.jspecify.annotations.NullMarked;
