/** Walks input along a tree of rules. Not public API. */
@NullMarked
package dev.tendril.validation.internal;

import org.jspecify.annotations.NullMarked;
