/** Auto-configuration and settings of the validation area. */
@NullMarked
package dev.tendril.validation.autoconfigure;

import org.jspecify.annotations.NullMarked;
