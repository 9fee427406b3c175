/** The HTTP endpoint. Not for applications. */
@NullMarked
package dev.tendril.mock.internal;

import org.jspecify.annotations.NullMarked;
