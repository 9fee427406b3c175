package dev.tendril.auth.spi;

/** Who may use a flow's route. Each takes the place of the {@code auth} of any broader rule. */
public enum Access {
    /** Everyone. A token guard's route then needs no CSRF token, and ignores cookies. */
    ANYONE,
    /** Whoever is not signed in with the guard. For a token guard this is {@link #ANYONE}, since a client may hold several logins. */
    GUEST,
    /** The guard's users, whatever roles or factors a broader rule asks for. Signing out needs this. */
    ANY_USER,
    /** The guard's users who also meet what broader rules ask. */
    USER
}
