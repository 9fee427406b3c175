/** Auto-configuration for logging. */
@NullMarked
package dev.tendril.logging.autoconfigure;

import org.jspecify.annotations.NullMarked;
