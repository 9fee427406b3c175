/** The remember-me cookie. */
@NullMarked
package dev.tendril.auth.internal.flow.remember;

import org.jspecify.annotations.NullMarked;
