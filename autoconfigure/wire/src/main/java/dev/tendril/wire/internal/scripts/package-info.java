/** JavaScript that components bring: calls, script blocks and asset blocks. */
@NullMarked
package dev.tendril.wire.internal.scripts;

import org.jspecify.annotations.NullMarked;
