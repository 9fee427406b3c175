/** The settings under {@code tendril.auth}, and their checks. */
@NullMarked
package dev.tendril.auth.internal.settings;

import org.jspecify.annotations.NullMarked;
