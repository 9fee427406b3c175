/** The app secret, and the keys that are derived from it. */
@NullMarked
package dev.tendril.web.secret;

import org.jspecify.annotations.NullMarked;
