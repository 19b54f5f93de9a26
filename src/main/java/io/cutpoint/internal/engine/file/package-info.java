/** Runs jobs over files and arrays, and scores them, without a database. */
@NullMarked
package io.cutpoint.internal.engine.file;

import org.jspecify.annotations.NullMarked;
