/** Auto-configuration for mock data. */
@NullMarked
package dev.tendril.mock.autoconfigure;

import org.jspecify.annotations.NullMarked;
