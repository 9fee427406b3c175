package dev.tendril.auth.driver;

import java.time.Instant;

/** What an access token shows. The guard goes on to check that the login is live and the user enabled. */
public sealed interface Proof {

    /** The token is tamper-proof and says this itself. */
    record Signed(String loginId, String userId, Instant expiresAt) implements Proof {}

    /** The token only names a login. It passes if its hash is that of the last token issued for that login. */
    record Opaque(String loginId) implements Proof {}

    /** Another system vouches for this user. There is no login, so there is nothing to refresh or revoke. */
    record External(String userId) implements Proof {}
}
