package dev.tendril.auth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.auth.kit.Client;
import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.Reply;
import dev.tendril.auth.kit.RunningApp;
import dev.tendril.auth.kit.Shop;
import dev.tendril.auth.provider.Account;
import dev.tendril.fixtures.Authenticator;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.codec.binary.Base32;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class SecrecyTests {

    private static final List<String> LOGGERS = List.of(
            "dev.tendril", "org.springframework.web", "org.springframework.security", "org.springframework.jdbc");

    private final RunningApp app = RunningApp.shared();
    private final Person ada = app.person();

    @BeforeEach
    void logEverything() {
        LOGGERS.forEach(name -> app.bean(LoggingSystem.class).setLogLevel(name, LogLevel.DEBUG));
    }

    @AfterEach
    void logLittle() {
        LOGGERS.forEach(name -> app.bean(LoggingSystem.class).setLogLevel(name, null));
    }

    @Test
    void noSecretReachesTheStoreJsonALogAnErrorOrToString(CapturedOutput log) {
        String legacy = RunningApp.HASH.replace("{bcrypt}$2a", "$2y");
        app.change(ada, "password", legacy);
        List<String> secrets = new ArrayList<>(List.of(
                Person.PASSWORD,
                legacy.substring(7),
                "$2a$04$",
                "reset-me",
                "private notes",
                app.property("tendril.secret")));
        List<Object> shown = new ArrayList<>();

        Reply jwt = app.login("/api/auth", ada);
        Reply opaque = app.refresh("/mobile/auth", app.login("/mobile/auth", ada));
        Stream.of(jwt, opaque)
                .forEach(login -> secrets.addAll(List.of(login.at("/access_token"), login.at("/refresh_token"))));
        secrets.add(app.signedIn(ada, true).cookies().get("remember_web"));
        Client client = app.holding(jwt);
        secrets.add(client.post("/api/auth/keys", ada.credentials("name", "k")).at("/key"));
        AuthResult result = app.guard("api").login(ada.id());
        ApiKeys.Issued key = app.guard("api").apiKeys().issue(ada.id(), "k", List.of(), null);
        TwoFactor.Enrollment enrollment = app.guard("api").twoFactor().enroll(ada.id());
        secrets.addAll(List.of(result.accessToken(), result.refreshToken(), key.secret(), enrollment.secret()));

        String totp =
                client.post("/api/auth/two-factor/enroll", ada.credentials()).at("/secret");
        String recovery = client.post(
                        "/api/auth/two-factor/confirm", Map.of("code", new Authenticator(totp, app.clock()).code()))
                .at("/recovery_codes/0");
        byte[] raw = new Base32().decode(totp);
        secrets.addAll(List.of(
                totp,
                HexFormat.of().formatHex(raw),
                Base64.getEncoder().encodeToString(raw).substring(0, 24),
                recovery,
                recovery.replace("-", "")));

        Stream.of("/api/auth/me", "/api/auth/devices", "/api/auth/keys", "/api/required", "/api/dump")
                .map(client::get)
                .forEach(reply -> {
                    assertThat(reply.status()).isEqualTo(200);
                    shown.add(reply.body());
                });
        shown.add(app.client()
                .send("POST", "/api/auth/login", "{\"password\": \"" + Person.PASSWORD + "\" oops")
                .body());
        shown.add(app.client()
                .post("/api/auth/login", ada.credentials("email", Person.PASSWORD))
                .body());
        shown.add(
                app.client().bearer(opaque.at("/refresh_token")).get("/api/who").body());
        Account account = Account.of(result.user(), legacy);
        shown.addAll(List.of(
                jwt.at("/user"),
                result,
                key,
                enrollment,
                account,
                Reply.JSON.writeValueAsString(account),
                app.guard("api"),
                app.bean(Shop.class).events));
        List<Map<String, Object>> stored = app.db()
                .table("tendril_auth_entries")
                .where("owner", "users:" + ada.id())
                .get();

        assertThat(stored).hasSize(7);
        assertThat(log.getAll()).contains("Securing POST /api/auth/login");
        assertThat(List.of(stored.toString(), shown.toString(), log.getAll()))
                .allSatisfy(text -> assertThat(secrets).noneMatch(text::contains));
    }
}
