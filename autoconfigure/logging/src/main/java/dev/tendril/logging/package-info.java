/** Log channels, context and exception reports. Start from {@link dev.tendril.logging.Logs}. */
@NullMarked
package dev.tendril.logging;

import org.jspecify.annotations.NullMarked;
