/** Components that show a placeholder first, and mount in a later request. */
@NullMarked
package dev.tendril.wire.internal.lazy;

import org.jspecify.annotations.NullMarked;
