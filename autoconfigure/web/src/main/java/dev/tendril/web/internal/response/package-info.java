/** Files, streams, events and flash data behind the response builders. Not public API. */
@NullMarked
package dev.tendril.web.internal.response;

import org.jspecify.annotations.NullMarked;
