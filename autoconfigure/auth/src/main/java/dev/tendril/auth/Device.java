package dev.tendril.auth;

import java.time.Instant;

/**
 * One login.
 *
 * @param address the client's address when it signed in, or empty
 * @param userAgent what the client called itself, which is its own text, or empty
 * @param lastUsedAt exact to a minute
 * @param current whether the current request belongs to it
 */
public record Device(
        String id,
        String guard,
        String address,
        String userAgent,
        Instant createdAt,
        Instant lastUsedAt,
        Instant expiresAt,
        boolean current) {}
