/** Turns exceptions into responses. Not public API. */
@NullMarked
package dev.tendril.web.internal.error;

import org.jspecify.annotations.NullMarked;
