/** The user in controllers and templates. */
@NullMarked
package dev.tendril.auth.internal.view;

import org.jspecify.annotations.NullMarked;
