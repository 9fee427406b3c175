/** The workloads that run over HTTP. */
@NullMarked
package dev.tendril.benchmarks.http;

import org.jspecify.annotations.NullMarked;
