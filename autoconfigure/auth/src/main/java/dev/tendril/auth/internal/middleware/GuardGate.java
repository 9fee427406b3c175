package dev.tendril.auth.internal.middleware;

import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.internal.guard.Guards;
import dev.tendril.web.error.AppException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/** {@code auth[:guard,...]}: a user of any of these guards. */
public final class GuardGate extends Gate {

    private final List<BaseGuard> accepted;
    private final boolean named;
    private final @Nullable String redirect;
    private final Redirects redirects;

    public GuardGate(Guards guards, List<String> names, @Nullable String redirect, Redirects redirects) {
        super(guards);
        this.named = !names.isEmpty();
        this.accepted = named ? names.stream().map(guards::guard).toList() : List.of(guards.defaultGuard());
        this.redirect = redirect;
        this.redirects = redirects;
    }

    @Override
    public List<BaseGuard> accepted() {
        return accepted;
    }

    @Override
    public Optional<Identity> identify(Exchange exchange) {
        return OpenRoute.firstUser(accepted, exchange);
    }

    @Override
    public void challenge(Exchange exchange) {
        Optional<BaseGuard> withPage =
                accepted.stream().filter(guard -> guard.plan().isSession()).findFirst();
        if (exchange.isBrowser() && withPage.isPresent()) {
            redirects.interrupt(
                    exchange,
                    withPage.get(),
                    Objects.requireNonNullElse(redirect, withPage.get().plan().loginPage()));
        } else if (exchange.isBrowser() && redirect != null) {
            redirects.send(exchange, redirect);
        } else {
            AppException refusal = accepted.get(0).unauthenticated();
            accepted.stream().skip(1).forEach(guard -> refusal.header(HttpHeaders.WWW_AUTHENTICATE, guard.challenge()));
            throw refusal;
        }
    }

    @Override
    public Carrier carrier() {
        return accepted.stream().anyMatch(BaseGuard::isAmbient) ? Carrier.COOKIE : Carrier.HEADER;
    }

    @Override
    public boolean admitsOthers() {
        return !named;
    }
}
