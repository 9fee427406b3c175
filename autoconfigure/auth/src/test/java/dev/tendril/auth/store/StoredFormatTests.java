package dev.tendril.auth.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.auth.kit.Client;
import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.Reply;
import dev.tendril.auth.kit.RunningApp;
import dev.tendril.auth.kit.TestClock;
import dev.tendril.fixtures.Authenticator;
import dev.tendril.sql.Query;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.ClassPathResource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;

/** {@code format-1.json} holds rows and tokens as format 1 wrote them, under the tests' secret. Never regenerate it. */
class StoredFormatTests {

    @Test
    void whatFormatOneStoredStillOpensAndALaterFormatIsRefused() throws IOException {
        JsonNode frozen = Reply.JSON.readTree(new ClassPathResource("format-1.json").getContentAsByteArray());
        Function<String, String> value = name -> frozen.get(name).asString();
        Person ada = new Person(1, "first@example.com");
        try (RunningApp app = RunningApp.shop(new TestClock(), List.of())) {
            Query entries = app.db().table("tendril_auth_entries");
            entries.insert(
                    Reply.JSON.convertValue(frozen.get("rows"), new TypeReference<List<Map<String, Object>>>() {}));
            app.advance(Duration.ofSeconds(30));
            Client remembered = app.client();
            remembered.cookies().put("remember_web", value.apply("remember"));
            Client jwt = app.client().bearer(value.apply("jwt"));
            assertThat(List.of(
                            jwt.get("/api/who"),
                            app.client().bearer(value.apply("opaque")).get("/mobile/who"),
                            remembered.get("/who"),
                            app.client()
                                    .with("X-Partner", value.apply("apiKey"))
                                    .get("/reports/who")))
                    .extracting(Reply::summary)
                    .containsOnly(ada.greeted());
            Function<String, Integer> login = code -> app.client()
                    .post("/api/auth/login", ada.credentials("code", code))
                    .status();
            assertThat(Stream.of(
                                    "",
                                    new Authenticator(value.apply("totp"), app.clock()).code(),
                                    value.apply("recovery"))
                            .map(login))
                    .containsExactly(401, 200, 200);
            assertThat(Stream.of("refresh", "usedRefresh")
                            .map(name -> app.client()
                                    .post("/api/auth/refresh", Map.of("refresh_token", value.apply(name)))
                                    .status()))
                    .containsExactly(200, 401);
            assertThat(jwt.get("/api/who").status()).isEqualTo(401);

            entries.where("kind", "totp").update(Map.of("data", "{\"format\":2}"));
            assertThat(login.apply("")).isEqualTo(503);
        }
    }
}
