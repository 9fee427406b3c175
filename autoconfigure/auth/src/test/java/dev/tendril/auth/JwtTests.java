package dev.tendril.auth;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.MACSigner;
import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.RunningApp;
import dev.tendril.web.secret.AppSecret;
import java.nio.charset.StandardCharsets;
import java.text.ParseException;
import java.util.Base64;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tokens that are signed with the guard's real key, and wrong in one other way. */
class JwtTests {

    private final RunningApp app = RunningApp.shared();
    private final Person ada = app.person();
    private final String genuine = app.login("/api/auth", ada).at("/access_token");

    @Test
    void theSameClaimsSignedAgainPass() throws Exception {
        assertThat(JWSObject.parse(genuine).getPayload().toJSONObject())
                .containsOnlyKeys("iss", "aud", "sub", "jti", "iat", "exp", "sid", "guard", "client_id");
        assertThat(status(signed("HS256", "at+jwt", "auth.jwt.api", claims -> claims.put("jti", "another"))))
                .isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"iss", "aud", "sub", "sid", "guard", "exp"})
    void aWrongOrMissingClaimIsRefused(String claim) throws Exception {
        Object wrong = claim.equals("exp") ? (Object) app.clock().instant().getEpochSecond() : "1";
        assertThat(status(signed("HS256", "at+jwt", "auth.jwt.api", claims -> claims.put(claim, wrong))))
                .isEqualTo(401);
        assertThat(status(signed("HS256", "at+jwt", "auth.jwt.api", claims -> claims.put(claim, Map.of("a", 1)))))
                .isEqualTo(401);
        assertThat(status(signed("HS256", "at+jwt", "auth.jwt.api", claims -> claims.remove(claim))))
                .isEqualTo(401);
    }

    @Test
    void aWrongTypeKeyOrStartIsRefused() throws Exception {
        assertThat(status(signed("HS256", "JWT", "auth.jwt.api", claims -> {}))).isEqualTo(401);
        assertThat(status(signed("HS256", "at+jwt", "auth.jwt.admin-api", claims -> {})))
                .isEqualTo(401);
        assertThat(status(signed(
                        "HS256",
                        "at+jwt",
                        "auth.jwt.api",
                        claims -> claims.put("nbf", app.clock().instant().getEpochSecond() + 600))))
                .isEqualTo(401);
    }

    @Test
    void unsignedAndBrokenTokensAreRefused() {
        String[] parts = genuine.split("\\.");
        Function<String, String> header =
                json -> Base64.getUrlEncoder().withoutPadding().encodeToString(json.getBytes(StandardCharsets.UTF_8));
        assertThat(Stream.of(
                                header.apply("{\"alg\":\"none\",\"typ\":\"at+jwt\"}") + "." + parts[1] + ".",
                                header.apply("{\"alg\":\"dir\",\"enc\":\"A256GCM\"}") + "..a.b.c",
                                header.apply("null") + "." + parts[1] + "." + parts[2],
                                header.apply("[".repeat(2000)) + ".a.b",
                                parts[0] + "." + parts[1] + ".",
                                parts[0] + "." + header.apply("{\"sub\":\"1\"}") + "." + parts[2],
                                "..",
                                "a".repeat(5000) + ".b.c")
                        .map(this::status))
                .containsOnly(401);
    }

    private int status(String token) {
        return app.client().bearer(token).get("/api/who").status();
    }

    private String signed(String algorithm, String type, String purpose, Consumer<Map<String, Object>> change)
            throws ParseException, JOSEException {
        Map<String, Object> claims = JWSObject.parse(genuine).getPayload().toJSONObject();
        change.accept(claims);
        JWSObject token = new JWSObject(JWSHeader.parse(Map.of("alg", algorithm, "typ", type)), new Payload(claims));
        token.sign(new MACSigner(app.bean(AppSecret.class).key(purpose)));
        return token.serialize();
    }
}
