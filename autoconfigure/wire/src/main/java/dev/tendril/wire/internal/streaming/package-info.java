/** Sends text to the page while an action is still running. */
@NullMarked
package dev.tendril.wire.internal.streaming;

import org.jspecify.annotations.NullMarked;
