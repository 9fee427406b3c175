package dev.tendril.auth.internal.flow.basic;

import dev.tendril.auth.internal.AuthorizationHeader;
import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.flow.password.Credentials;
import dev.tendril.auth.internal.flow.password.PasswordSignIn;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.internal.guard.Guards;
import dev.tendril.auth.internal.middleware.Gate;
import dev.tendril.web.error.ForbiddenException;
import dev.tendril.web.error.UnauthorizedException;
import dev.tendril.web.error.UnprocessableContentException;
import dev.tendril.web.middleware.MiddlewareArguments;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.security.core.authority.FactorGrantedAuthority;
import org.springframework.util.Assert;

/** {@code basic[:realm]}: a login and a password on each request. */
public final class BasicGate extends Gate {

    private final BaseGuard guard;
    private final String realm;

    public BasicGate(Guards guards, MiddlewareArguments arguments) {
        super(guards);
        this.guard = arguments.option("guard").map(guards::guard).orElseGet(guards::defaultGuard);
        this.realm = arguments.value().orElse(guard.name());
        Assert.isTrue(
                realm.matches("[ -~&&[^\"\\\\]]+"), "a realm is ASCII text with no quotation marks or backslashes");
    }

    @Override
    public List<BaseGuard> accepted() {
        return List.of(guard);
    }

    @Override
    public Optional<Identity> identify(Exchange exchange) {
        return exchange.visit()
                .once(
                        "basic " + guard.name(),
                        () -> AuthorizationHeader.value(exchange.request(), "Basic")
                                .map(encoded -> decode(encoded).split(":", 2))
                                .filter(parts -> parts.length == 2)
                                .flatMap(parts -> identify(parts[0], parts[1])));
    }

    /** It opens no login, so a user with a second factor has no way to give that. */
    private Optional<Identity> identify(String login, String password) {
        PasswordSignIn signIn = guard.part(PasswordSignIn.class);
        Credentials credentials;
        try {
            credentials =
                    Credentials.from(Map.of(Credentials.IDENTIFIER, login, "password", password), signIn.fields());
        } catch (UnprocessableContentException ex) {
            return Optional.empty();
        }
        return signIn.verify(credentials).map(account -> {
            if (signIn.secondStep().isRequired(account, credentials)) {
                throw new ForbiddenException(
                                "This account has a second factor, so a password is not enough. Use an API key.")
                        .code("two_factor_required");
            }
            return Identity.of(
                    guard.name(),
                    account,
                    List.of(Identity.factor(
                            FactorGrantedAuthority.PASSWORD_AUTHORITY,
                            guard.clock().millis())));
        });
    }

    @Override
    public void challenge(Exchange exchange) {
        throw new UnauthorizedException("Send a valid login and password.")
                .code("unauthenticated")
                .header(HttpHeaders.WWW_AUTHENTICATE, challenges().get(0));
    }

    @Override
    public List<String> challenges() {
        return List.of("Basic realm=\"" + realm + "\", charset=\"UTF-8\"");
    }

    @Override
    public Carrier carrier() {
        return Carrier.BASIC;
    }

    /** Some clients still send Latin-1, whatever the challenge asks for. */
    private static String decode(String encoded) {
        try {
            byte[] bytes = Base64.getDecoder().decode(encoded);
            String text = new String(bytes, StandardCharsets.UTF_8);
            return Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes)
                    ? text
                    : new String(bytes, StandardCharsets.ISO_8859_1);
        } catch (IllegalArgumentException ex) {
            return "";
        }
    }
}
