/** The server's part in navigation without a page load. */
@NullMarked
package dev.tendril.wire.internal.navigate;

import org.jspecify.annotations.NullMarked;
