/** What the kits are made of. None of it is public API. */
@NullMarked
package dev.tendril.test.internal;

import org.jspecify.annotations.NullMarked;
