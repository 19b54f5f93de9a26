/** The editor of bins in a browser: its state, the JSON that its page draws, and its server. */
@NullMarked
package io.cutpoint.internal.editor;

import org.jspecify.annotations.NullMarked;
