package dev.tendril.auth;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.JWSSigner;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.RSAKey;
import dev.tendril.auth.internal.store.MemoryAuthStore;
import dev.tendril.auth.kit.Runners;
import dev.tendril.auth.store.AuthStore;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.interfaces.RSAPublicKey;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.assertj.core.util.Throwables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.oauth2.jwt.JwtIssuerValidator;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;

class JwtKeyTests {

    private static final KeyPair RSA = pair("RSA", 2048);
    private static final KeyPair OTHER = pair("RSA", 2048);
    private static final String SHARED = "a-shared-secret-0123456789".repeat(3);

    private final AuthStore store = new MemoryAuthStore();

    @Test
    void theAlgorithmIsPinnedAndOnlyConfiguredKeysCount() throws Exception {
        Guard hmac = guard("secret=" + SHARED, "algorithm=HS512");
        String token = hmac.login("ada").accessToken();
        assertThat(hmac.check(signed(token, "HS512", new MACSigner(SHARED)))).isTrue();
        assertThat(hmac.check(signed(token, "HS256", new MACSigner(SHARED)))).isFalse();

        Guard rsa = guard(keys(RSA));
        assertThat(rsa.check(signed(token, "RS256", new RSASSASigner(RSA.getPrivate()))))
                .isTrue();
        assertThat(rsa.check(signed(token, "PS256", new RSASSASigner(RSA.getPrivate()))))
                .isFalse();
        assertThat(rsa.check(
                        signed(token, "HS256", new MACSigner(RSA.getPublic().getEncoded()))))
                .isFalse();
        assertThat(rsa.check(signed(token, "RS256", new RSASSASigner(OTHER.getPrivate()))))
                .isFalse();
    }

    @Test
    void anotherServiceCanVerifyWithThePublicKey() {
        String[] keys = keys(RSA);
        String token = guard(keys[0], keys[1], "issuer=https://shop.example", "audience=orders")
                .login("ada")
                .accessToken();
        NimbusJwtDecoder decoder = NimbusJwtDecoder.withPublicKey((RSAPublicKey) RSA.getPublic())
                .validateType(false)
                .build();
        decoder.setJwtValidator(new JwtIssuerValidator("https://shop.example"));
        assertThat(decoder.decode(token).getAudience()).containsExactly("orders");
    }

    @ParameterizedTest
    @ValueSource(ints = {256, 384, 521})
    void anEcPairIsReadFromFilesAsPeopleSaveThem(int size, @TempDir Path folder) throws IOException {
        KeyPair pair = pair("EC", size);
        Path secret = Files.writeString(
                folder.resolve("my key.pem"),
                "\uFEFF" + pem("PRIVATE", pair.getPrivate()).replace("\n", "\r\n"));
        Path open = Files.writeString(
                folder.resolve("public.pem"),
                "A comment\n\n" + pem("PUBLIC", pair.getPublic()) + "\n\n",
                StandardCharsets.UTF_16);
        Guard guard = guard("private-key=file:" + secret, "public-key=" + open);
        assertThat(guard.check(guard.login("ada").accessToken())).isTrue();
    }

    @Test
    void keysAndSecretsRotate() {
        String[] next = keys(OTHER);
        String byKey = guard(keys(RSA)).login("ada").accessToken();
        assertThat(guard(next).check(byKey)).isFalse();
        assertThat(guard(
                                next[0],
                                next[1],
                                "previous-public-keys="
                                        + pem("PUBLIC", RSA.getPublic()).replace("\n", "\\n"))
                        .check(byKey))
                .isTrue();

        String bySecret = guard().login("ada").accessToken();
        ApplicationContextRunner rotated = runner().withPropertyValues("tendril.secret=" + SHARED);
        rotated.run(context -> assertThat(
                        context.getBean(AuthManager.class).defaultGuard().check(bySecret))
                .isFalse());
        rotated.withPropertyValues("tendril.previous-secrets=a-secret-for-tests-0123456789-abcdefghij")
                .run(context -> assertThat(context.getBean(AuthManager.class)
                                .defaultGuard()
                                .check(bySecret))
                        .isTrue());
    }

    @Test
    void aWeakOrWrongKeyStopsStartUpWithoutBeingShown() {
        String[] rsa = keys(RSA);
        Map<String, List<String>> cases = Map.of(
                "jwt.secret that is too weak", List.of("secret=hunter2-hunter2"),
                "at least 64 random characters",
                        List.of("secret=hunter2-0123456789-0123456789-0123456789", "algorithm=HS512"),
                "RSA key that is too weak", List.of(keys(pair("RSA", 1024))),
                "jwt.public-key to the private key's own", List.of(rsa[0], keys(OTHER)[1]),
                "NONE, which does not suit", List.of("algorithm=none"),
                "HS256, which does not suit", List.of(rsa[0], rsa[1], "algorithm=HS256"),
                "incomplete or mixed", List.of(rsa[0]),
                "cannot be found", List.of("private-key=hunter2", rsa[1]),
                "is no such key", List.of("private-key=-----BEGIN PRIVATE KEY-----hunter2", rsa[1]));
        cases.forEach((message, settings) -> runner(settings.toArray(String[]::new))
                .run(context -> {
                    assertThat(context).getFailure().hasStackTraceContaining(message);
                    assertThat(Throwables.getStackTrace(context.getStartupFailure()))
                            .doesNotContain("hunter2");
                }));
    }

    private Guard guard(String... jwt) {
        AtomicReference<Guard> guard = new AtomicReference<>();
        runner(jwt).run(context -> {
            guard.set(context.getBean(AuthManager.class).defaultGuard());
            guard.get().find("ada");
        });
        return guard.get();
    }

    private ApplicationContextRunner runner(String... jwt) {
        return Runners.plain()
                .withBean(AuthStore.class, () -> store)
                .withBean(
                        "people",
                        UserDetailsService.class,
                        () -> name -> User.withUsername(name).password("x").build())
                .withPropertyValues("tendril.auth.guards.api.driver=jwt")
                .withPropertyValues(Stream.of(jwt)
                        .map(setting -> "tendril.auth.guards.api.jwt." + setting)
                        .toArray(String[]::new));
    }

    /** The same claims, under a header that also offers a key of the forger's. */
    private static String signed(String token, String algorithm, JWSSigner signer) throws Exception {
        Map<String, Object> offered =
                new RSAKey.Builder((RSAPublicKey) OTHER.getPublic()).build().toJSONObject();
        JWSObject forged = new JWSObject(
                JWSHeader.parse(Map.of("alg", algorithm, "typ", "at+jwt", "jwk", offered)),
                JWSObject.parse(token).getPayload());
        forged.sign(signer);
        return forged.serialize();
    }

    private static String[] keys(KeyPair pair) {
        return new String[] {
            "private-key=" + pem("PRIVATE", pair.getPrivate()), "public-key=" + pem("PUBLIC", pair.getPublic())
        };
    }

    private static String pem(String kind, Key key) {
        return "-----BEGIN %s KEY-----\n%s\n-----END %1$s KEY-----"
                .formatted(kind, Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(key.getEncoded()));
    }

    private static KeyPair pair(String algorithm, int size) {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
            generator.initialize(size);
            return generator.generateKeyPair();
        } catch (GeneralSecurityException ex) {
            throw new IllegalStateException(ex);
        }
    }
}
