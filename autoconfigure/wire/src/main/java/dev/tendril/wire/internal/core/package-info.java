/** The pipeline (verify, hydrate, update, call, render, sign) and the hooks that features use. */
@NullMarked
package dev.tendril.wire.internal.core;

import org.jspecify.annotations.NullMarked;
