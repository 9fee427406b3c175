/** Checking and throttling passwords. */
@NullMarked
package dev.tendril.auth.internal.password;

import org.jspecify.annotations.NullMarked;
