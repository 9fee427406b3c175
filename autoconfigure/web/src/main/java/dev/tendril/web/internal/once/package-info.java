/** The stores of replies, and the idempotent middleware. */
@NullMarked
package dev.tendril.web.internal.once;

import org.jspecify.annotations.NullMarked;
