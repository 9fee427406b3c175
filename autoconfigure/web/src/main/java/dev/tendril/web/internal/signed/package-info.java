/** Links that are signed and expire. */
@NullMarked
package dev.tendril.web.internal.signed;

import org.jspecify.annotations.NullMarked;
