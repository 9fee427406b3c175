package dev.tendril.auth.internal.flow.apikey;

import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.internal.guard.Guards;
import dev.tendril.auth.internal.middleware.Gate;
import dev.tendril.web.error.ForbiddenException;
import dev.tendril.web.error.UnauthorizedException;
import dev.tendril.web.middleware.MiddlewareArguments;
import java.util.List;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.util.Assert;

/** {@code api-key[:header]}: an API key, with all of the given scopes. */
public final class ApiKeyGate extends Gate {

    private final BaseGuard guard;
    private final String header;
    private final List<String> scopes;

    public ApiKeyGate(Guards guards, MiddlewareArguments arguments) {
        super(guards);
        this.guard = arguments.option("guard").map(guards::guard).orElseGet(guards::defaultGuard);
        this.header = arguments.value().orElse("X-API-Key");
        this.scopes = arguments.options("scopes");
        Assert.isTrue(
                header.matches("[\\w-]+") && !header.equalsIgnoreCase(HttpHeaders.COOKIE),
                "'" + header + "' cannot be a key's header");
    }

    @Override
    public List<BaseGuard> accepted() {
        return List.of(guard);
    }

    @Override
    public Optional<Identity> identify(Exchange exchange) {
        // Whatever scheme comes before the key, as in an Authorization header, is ignored.
        return exchange.visit()
                .once(
                        "key " + guard.name() + " " + header,
                        () -> Optional.ofNullable(exchange.request().getHeader(header))
                                .map(String::strip)
                                .flatMap(value -> guard.part(StoredApiKeys.class)
                                        .identify(value.substring(value.lastIndexOf(' ') + 1))));
    }

    @Override
    public void authorize(Identity identity) {
        if (!identity.has(Identity.SCOPE + StoredApiKeys.EVERYTHING)
                && !scopes.stream().allMatch(scope -> identity.has(Identity.SCOPE + scope))) {
            throw new ForbiddenException("This key lacks a scope that the route needs.")
                    .code("insufficient_scope")
                    .detail("scopes", scopes);
        }
    }

    @Override
    public void challenge(Exchange exchange) {
        throw new UnauthorizedException("Send a valid API key in " + header + ".")
                .code("unauthenticated")
                .header(HttpHeaders.WWW_AUTHENTICATE, challenges().get(0));
    }

    @Override
    public List<String> challenges() {
        return List.of("ApiKey realm=\"" + guard.name() + "\", header=\"" + header + "\"");
    }

    @Override
    public Carrier carrier() {
        return Carrier.HEADER;
    }
}
