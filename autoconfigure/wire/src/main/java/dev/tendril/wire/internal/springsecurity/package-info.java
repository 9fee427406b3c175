/** What wire does when Spring Security is present. */
@NullMarked
package dev.tendril.wire.internal.springsecurity;

import org.jspecify.annotations.NullMarked;
