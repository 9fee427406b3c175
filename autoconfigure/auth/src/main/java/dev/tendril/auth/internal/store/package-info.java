/** The built-in stores, and typed access to any store. */
@NullMarked
package dev.tendril.auth.internal.store;

import org.jspecify.annotations.NullMarked;
