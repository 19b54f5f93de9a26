/** The Java end of the PostgreSQL extension: bytes in, bytes out, and no calls to the server. */
@NullMarked
package io.cutpoint.internal.engine.postgres;

import org.jspecify.annotations.NullMarked;
