/** Who may update a component: CSRF, the page's guards, and the user that it was made for. */
@NullMarked
package dev.tendril.wire.internal.security;

import org.jspecify.annotations.NullMarked;
