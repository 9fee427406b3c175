/** Validation of a component's state. */
@NullMarked
package dev.tendril.wire.internal.validation;

import org.jspecify.annotations.NullMarked;
