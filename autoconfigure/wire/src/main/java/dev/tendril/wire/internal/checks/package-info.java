/** Finds, in development and tests, the names in templates that do not exist. */
@NullMarked
package dev.tendril.wire.internal.checks;

import org.jspecify.annotations.NullMarked;
