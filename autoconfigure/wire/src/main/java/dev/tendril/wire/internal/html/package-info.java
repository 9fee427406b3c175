/** Reads just enough of rendered HTML to find its root element and its directives. */
@NullMarked
package dev.tendril.wire.internal.html;

import org.jspecify.annotations.NullMarked;
