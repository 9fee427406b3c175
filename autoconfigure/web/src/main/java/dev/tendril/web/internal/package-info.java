/** Parts that the web area's features share. Not public API. */
@NullMarked
package dev.tendril.web.internal;

import org.jspecify.annotations.NullMarked;
