/** Validation by rule strings or a builder, beside Jakarta Validation and with one result type. */
@NullMarked
package dev.tendril.validation;

import org.jspecify.annotations.NullMarked;
