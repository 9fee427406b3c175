/** The client script and its styles: serving them, and putting them into pages. */
@NullMarked
package dev.tendril.wire.internal.assets;

import org.jspecify.annotations.NullMarked;
