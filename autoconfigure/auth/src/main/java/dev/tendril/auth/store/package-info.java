/** Where logins, API keys and two-factor enrollments are kept. */
@NullMarked
package dev.tendril.auth.store;

import org.jspecify.annotations.NullMarked;
