/** Responses, route middleware, error documents and the app secret for Spring MVC. */
@NullMarked
package dev.tendril.web;

import org.jspecify.annotations.NullMarked;
