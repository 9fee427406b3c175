/** The blog's entities. */
@NullMarked
package dev.tendril.demo.model;

import org.jspecify.annotations.NullMarked;
