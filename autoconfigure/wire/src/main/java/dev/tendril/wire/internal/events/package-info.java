/** Events and their listeners. */
@NullMarked
package dev.tendril.wire.internal.events;

import org.jspecify.annotations.NullMarked;
