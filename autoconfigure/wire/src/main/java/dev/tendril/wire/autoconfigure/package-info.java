/** Auto-configuration and settings of live components. */
@NullMarked
package dev.tendril.wire.autoconfigure;

import org.jspecify.annotations.NullMarked;
