package dev.tendril.auth.internal.token;

import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.ImmutableJWKSet;
import com.nimbusds.jose.proc.DefaultJOSEObjectTypeVerifier;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import dev.tendril.auth.driver.AccessTokens;
import dev.tendril.auth.driver.Proof;
import dev.tendril.auth.internal.FreshCache;
import dev.tendril.auth.internal.Hashes;
import dev.tendril.auth.internal.settings.GuardPlan;
import dev.tendril.auth.internal.settings.JwtSettings;
import dev.tendril.web.secret.AppSecret;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.core.io.ResourceLoader;
import org.springframework.security.oauth2.core.OAuth2TokenValidatorResult;
import org.springframework.security.oauth2.jwt.JwsHeader;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtClaimsSet;
import org.springframework.security.oauth2.jwt.JwtEncoder;
import org.springframework.security.oauth2.jwt.JwtEncoderParameters;
import org.springframework.security.oauth2.jwt.JwtException;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.oauth2.jwt.NimbusJwtEncoder;

/** The driver {@code jwt}. A token carries its guard and its login's id, but no rights: those are read afresh. */
public final class JwtAccessTokens implements AccessTokens {

    private static final String TYPE = "at+jwt";
    private static final int MAX_LENGTH = 4096;
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);

    private final String guard;
    private final String issuer;
    private final String audience;
    private final String algorithm;
    private final JwtEncoder encoder;
    private final NimbusJwtDecoder decoder;
    private final Clock clock;

    /** By the token's hash. A signature that held once holds again, and the guard checks the expiry each time. */
    private final FreshCache<Proof> verified;

    public JwtAccessTokens(GuardPlan plan, AppSecret secret, ResourceLoader files, Clock clock) {
        JwtSettings settings = Objects.requireNonNullElseGet(plan.settings().jwt(), JwtSettings::defaults);
        JwtKeys keys = JwtKeys.of(plan, settings, secret, files);
        this.guard = plan.name();
        this.issuer = Objects.requireNonNullElse(settings.issuer(), "tendril");
        this.audience = Objects.requireNonNullElse(settings.audience(), guard);
        this.algorithm = keys.algorithm();
        this.clock = clock;
        this.verified = new FreshCache<>(plan.ttl(), clock, null, () -> guard);
        this.encoder = new NimbusJwtEncoder(new ImmutableJWKSet<>(new JWKSet(keys.signing())));

        DefaultJWTProcessor<SecurityContext> processor = new DefaultJWTProcessor<>();
        processor.setJWSTypeVerifier(new DefaultJOSEObjectTypeVerifier<>(new JOSEObjectType(TYPE)));
        // Only the configured keys count, whatever key or address a header offers.
        processor.setJWSKeySelector((header, context) ->
                header.getAlgorithm().getName().equals(keys.algorithm()) ? keys.accepted() : List.of());
        // The claims are checked below, by the app's clock.
        processor.setJWTClaimsSetVerifier((claims, context) -> {});
        this.decoder = new NimbusJwtDecoder(processor);
        decoder.setJwtValidator(jwt -> OAuth2TokenValidatorResult.success());

        if (settings.privateKey() != null && !readsItsOwnTokens()) {
            throw plan.invalid("has jwt keys that are not a pair.", "Set jwt.public-key to the private key's own.");
        }
    }

    @Override
    public String issue(Proof.Signed login) {
        JwtClaimsSet claims = JwtClaimsSet.builder()
                .issuer(issuer)
                .audience(List.of(audience))
                .subject(login.userId())
                .id(OpaqueToken.newId())
                .issuedAt(Collections.min(
                        List.of(clock.instant(), login.expiresAt().minusSeconds(1))))
                .expiresAt(login.expiresAt())
                .claim("sid", login.loginId())
                .claim("guard", guard)
                // RFC 9068 demands it, and a guard is the only client of its own tokens.
                .claim("client_id", guard)
                .build();
        JwsHeader header = JwsHeader.with(() -> algorithm).type(TYPE).build();
        return encoder.encode(JwtEncoderParameters.from(header, claims)).getTokenValue();
    }

    @Override
    public Optional<Proof> verify(String token) {
        return token.length() > MAX_LENGTH || token.indexOf('.') < 0
                ? Optional.empty()
                : verified.get(Hashes.of(token), hash -> decode(token));
    }

    @Override
    public boolean ambient() {
        return false;
    }

    private boolean readsItsOwnTokens() {
        try {
            return decode(issue(
                            new Proof.Signed("probe", "probe", clock.instant().plusSeconds(60))))
                    .isPresent();
        } catch (JwtException cannotSign) {
            return false;
        }
    }

    private Optional<Proof> decode(String token) {
        Jwt jwt;
        try {
            jwt = decoder.decode(token);
        } catch (JwtException | IllegalArgumentException ex) {
            return Optional.empty();
        }
        Instant expiry = jwt.getExpiresAt();
        Instant start = jwt.getNotBefore();
        String user = jwt.getSubject();
        String login = jwt.getClaimAsString("sid");
        List<String> audiences = jwt.getAudience();
        boolean ours = issuer.equals(jwt.getClaimAsString("iss"))
                && audiences != null
                && audiences.contains(audience)
                && guard.equals(jwt.getClaimAsString("guard"));
        boolean begun = start == null || start.isBefore(clock.instant().plus(CLOCK_SKEW));
        return ours && begun && expiry != null && user != null && login != null
                ? Optional.of(new Proof.Signed(login, user, expiry))
                : Optional.empty();
    }
}
