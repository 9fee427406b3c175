/** Limits on failed guesses. */
@NullMarked
package dev.tendril.auth.internal.throttle;

import org.jspecify.annotations.NullMarked;
