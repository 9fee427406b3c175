/** HTTP Basic. */
@NullMarked
package dev.tendril.auth.internal.flow.basic;

import org.jspecify.annotations.NullMarked;
