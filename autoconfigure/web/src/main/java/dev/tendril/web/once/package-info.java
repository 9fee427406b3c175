/** Runs a request at most once, however often it is sent. */
@NullMarked
package dev.tendril.web.once;

import org.jspecify.annotations.NullMarked;
