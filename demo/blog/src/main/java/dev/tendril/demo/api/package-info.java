/** The JSON API. */
@NullMarked
package dev.tendril.demo.api;

import org.jspecify.annotations.NullMarked;
