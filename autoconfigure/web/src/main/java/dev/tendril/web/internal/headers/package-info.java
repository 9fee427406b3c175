/** The middleware that sets headers. Not public API. */
@NullMarked
package dev.tendril.web.internal.headers;

import org.jspecify.annotations.NullMarked;
