/** The join with Spring Security's filter chains. */
@NullMarked
package dev.tendril.auth.internal.chain;

import org.jspecify.annotations.NullMarked;
