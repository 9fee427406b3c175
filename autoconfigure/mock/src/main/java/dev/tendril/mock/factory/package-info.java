/** Factories that make and store entities with fitting values. */
@NullMarked
package dev.tendril.mock.factory;

import org.jspecify.annotations.NullMarked;
