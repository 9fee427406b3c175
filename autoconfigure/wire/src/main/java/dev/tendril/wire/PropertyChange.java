package dev.tendril.wire;

import org.jspecify.annotations.Nullable;

/**
 * One change that the browser made.
 *
 * @param path the dotted path, such as {@code form.title}
 * @param newValue the value now, or null for an entry that was removed
 * @param oldValue the value before
 */
public record PropertyChange(
        String path, @Nullable Object newValue, @Nullable Object oldValue) {}
