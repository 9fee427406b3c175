/** Matches rules to requests and runs their middleware. Not public API. */
@NullMarked
package dev.tendril.web.internal.middleware;

import org.jspecify.annotations.NullMarked;
