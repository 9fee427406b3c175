/** The built-in rules. Not public API. */
@NullMarked
package dev.tendril.validation.internal.rules;

import org.jspecify.annotations.NullMarked;
