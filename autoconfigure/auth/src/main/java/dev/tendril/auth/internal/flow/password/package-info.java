/** Signing in with a password, confirming it and setting it. */
@NullMarked
package dev.tendril.auth.internal.flow.password;

import org.jspecify.annotations.NullMarked;
