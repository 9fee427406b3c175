/** The middleware that guards routes. */
@NullMarked
package dev.tendril.auth.internal.middleware;

import org.jspecify.annotations.NullMarked;
