package dev.tendril.wire;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/**
 * Published when a component's secure hook, or {@code @PreAuthorize} on it or on an action, turns a user away.
 *
 * @param component the component's name
 * @param action the refused action, or null if the whole component was refused
 * @param mounting whether this was the first load
 * @param request the request under way, which is valid only while the listener runs
 */
public record WireRefusedEvent(
        String component, @Nullable String action, boolean mounting, HttpServletRequest request) {}
