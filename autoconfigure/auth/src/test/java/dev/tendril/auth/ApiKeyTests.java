package dev.tendril.auth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.auth.internal.token.OpaqueToken;
import dev.tendril.auth.kit.Client;
import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.Reply;
import dev.tendril.auth.kit.RunningApp;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiKeyTests {

    private final RunningApp app = RunningApp.shared();
    private final Person ada = app.person("post.publish");
    private final Client owner = app.api(ada);

    @Test
    void aKeyIsShownOnceAndWorksUntilItIsRevoked() {
        Reply issued = issue(Map.of("name", "CI"));
        assertThat(issued.status()).isEqualTo(201);
        assertThat(using(issued).post("/keyed/who").summary()).isEqualTo(ada.greeted());
        Reply list = owner.get("/api/auth/keys");
        assertThat(list.at("/data/0/last_used_at"))
                .isEqualTo(app.clock().instant().toString());
        assertThat(list.body()).contains("CI").doesNotContain(issued.at("/key"));

        String path = "/api/auth/keys/" + issued.at("/id");
        assertThat(app.api(app.person()).send("DELETE", path, "").status()).isEqualTo(404);
        assertThat(owner.send("DELETE", path, "").status()).isEqualTo(204);
        Reply refused = using(issued).get("/keyed/who");
        assertThat(refused.status() + " " + refused.header("WWW-Authenticate"))
                .isEqualTo("401 ApiKey realm=\"web\", header=\"X-API-Key\"");
        assertThat(app.events(ada)).contains("CREDENTIAL_CHANGE api_key_issued", "REVOCATION api_key");
    }

    @Test
    void aKeyExpiresButOutlivesLogoutAll() {
        Client keyed = using(issue(Map.of("name", "short", "expires_in", 60)));
        owner.post("/api/auth/logout-all");
        app.advance(Duration.ofSeconds(59));
        assertThat(keyed.get("/keyed/who").status()).isEqualTo(200);
        app.advance(Duration.ofSeconds(1));
        assertThat(keyed.get("/keyed/who").status()).isEqualTo(401);
        assertThat(app.guard("api").apiKeys().list(ada.id())).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "other,403,403,403",
        "post.publish,200,403,403",
        "role:author,403,200,403",
        "reports.read,403,403,200",
        "*,200,200,200"
    })
    void scopesNarrowWhatAKeyMayDo(String scope, int publish, int authors, int reports) {
        Reply issued = issue(Map.of("name", "k", "scopes", List.of(scope)));
        assertThat(using(issued).get("/keyed/publish/who").status()).isEqualTo(publish);
        assertThat(using(issued).get("/keyed/authors/who").status()).isEqualTo(authors);
        assertThat(app.client()
                        .with("X-Partner", "Bearer " + issued.at("/key"))
                        .get("/reports/who")
                        .status())
                .isEqualTo(reports);
        assertThat(using(issued).get("/reports/who").status()).isEqualTo(401);
    }

    @Test
    void aKeyGivesNothingThatItsUserLacks() {
        Client plain = app.client()
                .with(
                        "X-API-Key",
                        app.guard("api")
                                .apiKeys()
                                .issue(app.person().id(), "k", List.of("*", "post.publish"), null)
                                .secret());
        assertThat(plain.get("/keyed/publish/who").status()).isEqualTo(403);
        String admins = app.guard("admin-api")
                .apiKeys()
                .issue(1, "k", List.of("*"), null)
                .secret();
        assertThat(app.client().with("X-API-Key", admins).get("/keyed/who").status())
                .isEqualTo(401);
        Reply issued = issue(Map.of("name", "k", "scopes", List.of("*")));
        assertThat(app.client().bearer(issued.at("/key")).get("/api/who").status())
                .isEqualTo(401);
        assertThat(app.client()
                        .with(
                                "X-API-Key",
                                OpaqueToken.create(OpaqueToken.Kind.API_KEY, issued.at("/id"))
                                        .text())
                        .get("/keyed/who")
                        .status())
                .isEqualTo(401);
    }

    @Test
    void badRequestsAreNamed() {
        assertThat(issue(Map.of("name", "k", "password", "wrong")).at("/errors/password/0"))
                .contains("wrong");
        assertThat(issue(Map.of("name", " ")).at("/errors/name/0")).contains("100");
        assertThat(issue(Map.of("name", "k", "scopes", "a")).at("/errors/scopes/0"))
                .contains("list");
        assertThat(issue(Map.of("name", "k", "scopes", List.of("a b"))).at("/errors/scopes/0"))
                .contains("spaces");
        for (Object lifetime : List.of(0, -1, "soon", 1e30, 999_999_999_999L)) {
            assertThat(issue(Map.of("name", "k", "expires_in", lifetime)).at("/errors"))
                    .contains("expires_in");
        }
        IntStream.range(0, 100).forEach(i -> app.guard("api").apiKeys().issue(ada.id(), "k", List.of(), null));
        assertThat(issue(Map.of("name", "k")).summary()).isEqualTo("409 too_many_keys");
        assertThat(app.holding(app.login("/mobile/auth", ada))
                        .get("/mobile/auth/keys")
                        .status())
                .isEqualTo(404);
    }

    private Reply issue(Map<String, ?> fields) {
        Map<String, Object> body = new HashMap<>(Map.of("password", Person.PASSWORD));
        body.putAll(fields);
        return owner.post("/api/auth/keys", body);
    }

    private Client using(Reply issued) {
        return app.client().with("X-API-Key", issued.at("/key"));
    }
}
