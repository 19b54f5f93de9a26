/** The kinds of target: what a cell counts of it, what a bin gains, and what a table shows. */
@NullMarked
package io.cutpoint.internal.targets;

import org.jspecify.annotations.NullMarked;
