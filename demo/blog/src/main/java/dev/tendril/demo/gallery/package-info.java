/** The gallery of live components at {@code /components}. */
@NullMarked
package dev.tendril.demo.gallery;

import org.jspecify.annotations.NullMarked;
