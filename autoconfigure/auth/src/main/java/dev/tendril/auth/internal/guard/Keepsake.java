package dev.tendril.auth.internal.guard;

import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.token.OpaqueToken;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;

/** What a browser keeps so that a login can start new sessions. */
public interface Keepsake {

    /** Makes one for a new login, unless the guard has them switched off. */
    Optional<OpaqueToken> create(String loginId);

    Duration lifetime();

    void hand(Exchange exchange, OpaqueToken token);

    /** The live logins that the request has one of. */
    Stream<Login> logins(HttpServletRequest request);

    void withdraw(Exchange exchange);
}
