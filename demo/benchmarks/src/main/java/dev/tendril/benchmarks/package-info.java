/** The harness, and the workloads that need no database. */
@NullMarked
package dev.tendril.benchmarks;

import org.jspecify.annotations.NullMarked;
