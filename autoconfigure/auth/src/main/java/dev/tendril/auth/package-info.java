/** Guards, their users and what happens to logins. Start at {@link dev.tendril.auth.AuthManager}. */
@NullMarked
package dev.tendril.auth;

import org.jspecify.annotations.NullMarked;
