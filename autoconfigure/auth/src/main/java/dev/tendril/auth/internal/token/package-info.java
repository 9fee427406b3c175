/** The formats of tokens. */
@NullMarked
package dev.tendril.auth.internal.token;

import org.jspecify.annotations.NullMarked;
