/** What the areas share. */
@NullMarked
package dev.tendril.core;

import org.jspecify.annotations.NullMarked;
