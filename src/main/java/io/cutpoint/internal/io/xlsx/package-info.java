/** Excel workbooks. */
@NullMarked
package io.cutpoint.internal.io.xlsx;

import org.jspecify.annotations.NullMarked;
