/** Has the browser save a file that an action gives it. */
@NullMarked
package dev.tendril.wire.internal.downloads;

import org.jspecify.annotations.NullMarked;
