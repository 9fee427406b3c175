/** Where users come from. */
@NullMarked
package dev.tendril.auth.provider;

import org.jspecify.annotations.NullMarked;
