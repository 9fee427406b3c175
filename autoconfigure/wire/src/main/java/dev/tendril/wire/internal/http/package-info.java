/** The endpoints, and mounting from a controller. */
@NullMarked
package dev.tendril.wire.internal.http;

import org.jspecify.annotations.NullMarked;
