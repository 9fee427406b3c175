/** How a guard's access tokens are made and read. */
@NullMarked
package dev.tendril.auth.driver;

import org.jspecify.annotations.NullMarked;
