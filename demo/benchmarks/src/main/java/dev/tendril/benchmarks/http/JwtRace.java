package dev.tendril.benchmarks.http;

import com.nimbusds.jose.jwk.source.ImmutableSecret;
import dev.tendril.auth.AuthManager;
import dev.tendril.auth.Guard;
import dev.tendril.benchmarks.Race;
import dev.tendril.benchmarks.Result;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import java.nio.charset.StandardCharsets;
import java.security.Principal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.oauth2.jose.jws.MacAlgorithm;
import org.springframework.security.oauth2.jwt.JwsHeader;
import org.springframework.security.oauth2.jwt.JwtClaimsSet;
import org.springframework.security.oauth2.jwt.JwtEncoder;
import org.springframework.security.oauth2.jwt.JwtEncoderParameters;
import org.springframework.security.oauth2.jwt.JwtValidators;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.oauth2.jwt.NimbusJwtEncoder;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** A request with a bearer token, taken in turn from 1,000 logins of 1,000 users. Both sides sign with HS256. */
public final class JwtRace {

    private static final int LOGINS = 1000;
    private static final SecretKey KEY =
            new SecretKeySpec(UUID.randomUUID().toString().getBytes(StandardCharsets.UTF_8), "HmacSHA256");

    @RestController
    @EnableAutoConfiguration
    static class Api {

        @GetMapping("/api/ping")
        String ping(Principal user) {
            return user.getName().isEmpty() ? "nobody" : "signed in";
        }
    }

    @Import(Api.class)
    static class ResourceServer {

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            NimbusJwtDecoder decoder = NimbusJwtDecoder.withSecretKey(KEY).build();
            decoder.setJwtValidator(JwtValidators.createDefaultWithIssuer("https://issuer.example"));
            return http.authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                    .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                    .oauth2ResourceServer(server -> server.jwt(jwt -> jwt.decoder(decoder)))
                    .build();
        }
    }

    private JwtRace() {}

    public static List<Result> run() throws Exception {
        try (ScratchDatabase database = Engine.POSTGRESQL.createDatabase()) {
            App.addUsers(database, LOGINS);
            try (ConfigurableApplicationContext spring = App.start(ResourceServer.class, database, Set.of());
                    ConfigurableApplicationContext tendril = App.start(
                            Api.class,
                            database,
                            Set.of("auth", "web", "validation", "sql"),
                            "tendril.auth.guards.api.driver=jwt",
                            "tendril.auth.guards.api.provider=users",
                            "tendril.auth.providers.users.table=users");
                    Client toSpring = new Client(spring);
                    Client toTendril = new Client(tendril)) {
                Guard guard = tendril.getBean(AuthManager.class).guard("api");
                JwtEncoder encoder = new NimbusJwtEncoder(new ImmutableSecret<>(KEY));
                return new Race("jwt", body -> body)
                        .warmUp(Duration.ofSeconds(15))
                        .add("spring-security", requests(toSpring, id -> token(encoder, id)))
                        .add(
                                "tendril",
                                requests(
                                        toTendril,
                                        id -> Objects.requireNonNull(
                                                guard.login(id).accessToken())))
                        .run();
            }
        }
    }

    private static Race.Work requests(Client client, LongFunction<String> tokens) {
        List<String> headers = LongStream.rangeClosed(1, LOGINS)
                .mapToObj(id -> "Authorization: Bearer " + tokens.apply(id))
                .toList();
        AtomicInteger next = new AtomicInteger();
        return () -> client.send("GET", "/api/ping", "", headers.get(next.getAndIncrement() % LOGINS));
    }

    private static String token(JwtEncoder encoder, long user) {
        Instant now = Instant.now();
        JwtClaimsSet claims = JwtClaimsSet.builder()
                .issuer("https://issuer.example")
                .audience(List.of("api"))
                .subject(String.valueOf(user))
                .id(UUID.randomUUID().toString())
                .issuedAt(now)
                .expiresAt(now.plus(Duration.ofHours(1)))
                .build();
        return encoder.encode(JwtEncoderParameters.from(
                        JwsHeader.with(MacAlgorithm.HS256).build(), claims))
                .getTokenValue();
    }
}
