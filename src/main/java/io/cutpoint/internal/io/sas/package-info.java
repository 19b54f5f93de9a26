/** SAS data sets. */
@NullMarked
package io.cutpoint.internal.io.sas;

import org.jspecify.annotations.NullMarked;
