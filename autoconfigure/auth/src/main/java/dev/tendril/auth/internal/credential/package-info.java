/** API keys and second factors. */
@NullMarked
package dev.tendril.auth.internal.credential;

import org.jspecify.annotations.NullMarked;
