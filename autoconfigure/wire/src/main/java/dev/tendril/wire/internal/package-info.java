/** What every part of the server shares. */
@NullMarked
package dev.tendril.wire.internal;

import org.jspecify.annotations.NullMarked;
