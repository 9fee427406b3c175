/** What a starter builds on to add a way in or an account task. */
@NullMarked
package dev.tendril.auth.spi;

import org.jspecify.annotations.NullMarked;
