/** The ORM workloads and their contenders. */
@NullMarked
package dev.tendril.benchmarks.orm;

import org.jspecify.annotations.NullMarked;
