/** Guards and their logins. */
@NullMarked
package dev.tendril.auth.internal.guard;

import org.jspecify.annotations.NullMarked;
