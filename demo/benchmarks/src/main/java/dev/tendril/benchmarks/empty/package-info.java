/** A package with no entities in it, for the application whose start-up is timed. */
@NullMarked
package dev.tendril.benchmarks.empty;

import org.jspecify.annotations.NullMarked;
