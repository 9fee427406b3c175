/** Thymeleaf: rendering components, and the {@code wire} dialect. */
@NullMarked
package dev.tendril.wire.internal.view;

import org.jspecify.annotations.NullMarked;
