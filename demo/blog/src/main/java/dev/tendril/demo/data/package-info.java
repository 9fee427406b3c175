/** The blog's tables and sample rows. */
@NullMarked
package dev.tendril.demo.data;

import org.jspecify.annotations.NullMarked;
