package dev.tendril.auth.internal.store;

/** A record that is kept as JSON. Its components' names are a stored format, so they never change. */
public interface Stored {

    String id();

    /** The provider and the user's key. */
    String owner();

    /** In epoch milliseconds, or 0 for never. */
    long expiresAt();
}
