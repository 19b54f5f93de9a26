/** Places bins and tabulates them, from one sketch or from as many scans as exactness takes. */
@NullMarked
package io.cutpoint.internal.binning;

import org.jspecify.annotations.NullMarked;
