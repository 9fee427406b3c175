/** Computed values. */
@NullMarked
package dev.tendril.wire.internal.computed;

import org.jspecify.annotations.NullMarked;
