/** Puts each guard together from its logins and its ways in. */
@NullMarked
package dev.tendril.auth.internal.assembly;

import org.jspecify.annotations.NullMarked;
