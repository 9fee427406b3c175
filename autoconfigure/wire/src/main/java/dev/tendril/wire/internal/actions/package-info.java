/** Actions: the methods that the browser may call. */
@NullMarked
package dev.tendril.wire.internal.actions;

import org.jspecify.annotations.NullMarked;
