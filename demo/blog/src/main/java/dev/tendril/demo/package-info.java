/** A small blog that uses every Tendril starter. */
@NullMarked
package dev.tendril.demo;

import org.jspecify.annotations.NullMarked;
