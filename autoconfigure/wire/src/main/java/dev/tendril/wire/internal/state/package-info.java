/** How values travel: from Java to plain trees and back, by their declared types alone. */
@NullMarked
package dev.tendril.wire.internal.state;

import org.jspecify.annotations.NullMarked;
