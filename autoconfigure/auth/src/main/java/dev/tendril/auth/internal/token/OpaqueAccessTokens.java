package dev.tendril.auth.internal.token;

import dev.tendril.auth.driver.AccessTokens;
import dev.tendril.auth.driver.Proof;
import java.util.Optional;

/** The driver {@code token}: access tokens that say nothing about their user. */
public final class OpaqueAccessTokens implements AccessTokens {

    @Override
    public Optional<Proof> verify(String token) {
        return OpaqueToken.parse(OpaqueToken.Kind.ACCESS, token).map(parsed -> new Proof.Opaque(parsed.id()));
    }

    @Override
    public String issue(Proof.Signed login) {
        return OpaqueToken.create(OpaqueToken.Kind.ACCESS, login.loginId()).text();
    }

    @Override
    public boolean ambient() {
        return false;
    }
}
