package dev.tendril.auth.internal.provider;

import dev.tendril.auth.internal.store.Stored;

/**
 * A user's key on one of the lists of {@link Aliases}, as it is stored. Times are in epoch milliseconds.
 *
 * @param owner the provider and the list
 */
public record StoredName(String id, String owner, String user, long listedAt, long expiresAt) implements Stored {}
