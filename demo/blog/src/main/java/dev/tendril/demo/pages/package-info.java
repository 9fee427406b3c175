/** The pages and their live components. */
@NullMarked
package dev.tendril.demo.pages;

import org.jspecify.annotations.NullMarked;
