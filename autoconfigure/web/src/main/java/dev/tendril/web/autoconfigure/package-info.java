/** Auto-configuration and settings of the web area. */
@NullMarked
package dev.tendril.web.autoconfigure;

import org.jspecify.annotations.NullMarked;
