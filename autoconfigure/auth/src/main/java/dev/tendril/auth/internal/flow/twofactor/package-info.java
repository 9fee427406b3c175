/** One-time passwords and recovery codes. */
@NullMarked
package dev.tendril.auth.internal.flow.twofactor;

import org.jspecify.annotations.NullMarked;
