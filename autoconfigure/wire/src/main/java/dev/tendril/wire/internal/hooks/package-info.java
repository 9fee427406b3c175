/** The hydrate and update hooks. */
@NullMarked
package dev.tendril.wire.internal.hooks;

import org.jspecify.annotations.NullMarked;
