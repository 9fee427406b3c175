/** Not API. */
@NullMarked
package dev.tendril.auth.internal;

import org.jspecify.annotations.NullMarked;
