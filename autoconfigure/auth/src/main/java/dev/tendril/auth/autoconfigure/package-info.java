/** Auto-configuration for guards. */
@NullMarked
package dev.tendril.auth.autoconfigure;

import org.jspecify.annotations.NullMarked;
