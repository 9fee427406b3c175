/** Named middleware, and the ways to attach it to routes. */
@NullMarked
package dev.tendril.web.middleware;

import org.jspecify.annotations.NullMarked;
