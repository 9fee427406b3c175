/** The throttle middleware and its stores. Not public API. */
@NullMarked
package dev.tendril.web.internal.throttle;

import org.jspecify.annotations.NullMarked;
