/** The routes that guards mount. */
@NullMarked
package dev.tendril.auth.internal.endpoint;

import org.jspecify.annotations.NullMarked;
