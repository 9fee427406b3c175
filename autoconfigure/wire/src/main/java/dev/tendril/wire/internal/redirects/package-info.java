/** Redirects and flash values. */
@NullMarked
package dev.tendril.wire.internal.redirects;

import org.jspecify.annotations.NullMarked;
