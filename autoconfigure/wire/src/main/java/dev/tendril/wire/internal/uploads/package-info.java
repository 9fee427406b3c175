/** File uploads: their signed addresses and references, their store, and their previews. */
@NullMarked
package dev.tendril.wire.internal.uploads;

import org.jspecify.annotations.NullMarked;
