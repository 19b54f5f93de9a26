/** Work over a JDBC connection: installing, finding relations and fitting. */
@NullMarked
package io.cutpoint.internal.engine.jdbc;

import org.jspecify.annotations.NullMarked;
