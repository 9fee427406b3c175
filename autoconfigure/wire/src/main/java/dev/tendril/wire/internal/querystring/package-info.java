/** State bound to the query string. */
@NullMarked
package dev.tendril.wire.internal.querystring;

import org.jspecify.annotations.NullMarked;
