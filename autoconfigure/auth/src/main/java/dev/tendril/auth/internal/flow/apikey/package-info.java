/** API keys. */
@NullMarked
package dev.tendril.auth.internal.flow.apikey;

import org.jspecify.annotations.NullMarked;
