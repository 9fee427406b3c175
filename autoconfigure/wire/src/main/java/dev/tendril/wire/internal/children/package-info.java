/** Nested components. */
@NullMarked
package dev.tendril.wire.internal.children;

import org.jspecify.annotations.NullMarked;
