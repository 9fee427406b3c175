/** Entities in a component's state, when the orm starter is present. */
@NullMarked
package dev.tendril.wire.internal.entities;

import org.jspecify.annotations.NullMarked;
