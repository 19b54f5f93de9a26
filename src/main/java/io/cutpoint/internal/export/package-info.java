/** Writes models as plain SQL, PMML or a points table, which score without Cutpoint. */
@NullMarked
package io.cutpoint.internal.export;

import org.jspecify.annotations.NullMarked;
