/** The built-in providers. */
@NullMarked
package dev.tendril.auth.internal.provider;

import org.jspecify.annotations.NullMarked;
