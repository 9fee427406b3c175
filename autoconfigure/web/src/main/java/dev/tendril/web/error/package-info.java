/** Exceptions that carry a status, and the hooks into error responses. */
@NullMarked
package dev.tendril.web.error;

import org.jspecify.annotations.NullMarked;
