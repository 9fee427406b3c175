package dev.tendril.adoption;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.fixtures.AppProcess;
import dev.tendril.fixtures.Jdk;
import dev.tendril.fixtures.OpenComponent;
import dev.tendril.fixtures.Visitor;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Each starter does its job as the only one in an app. */
class StartersAloneIT {

    @Test
    void validation() {
        assertThat(outputOf("validation")).contains("refused: {email=[The email field must be");
    }

    @Test
    void logging() {
        assertThat(outputOf("logging"))
                .containsPattern("payments .*Charged.*\"order\":7")
                .doesNotContain("hunter2");
    }

    @Test
    void sql() {
        assertThat(outputOf("sql")).contains("found: [{id=2, name=pea}]");
    }

    @Test
    void orm() {
        assertThat(outputOf("orm")).contains("[fig, pea, yew] in 2 queries");
    }

    @Test
    void mock() {
        assertThat(outputOf("mock").lines().filter(line -> line.startsWith("row: ")))
                .hasSize(3)
                .allSatisfy(
                        row -> assertThat(row).containsPattern("email=\\S+@").containsPattern("city=\\w"));
    }

    @Test
    void cli() {
        assertThat(outputOf("cli", "tendril", "secret").strip()).matches("\\S{32,}");
    }

    @Test
    void web() {
        try (AppProcess app = Apps.start("web", Jdk.current())) {
            Visitor client = new Visitor();
            assertThat(client.post(app, "/api/signups", Map.of("email", "nobody"))
                            .expect(422)
                            .json()
                            .get("errors")
                            .has("email"))
                    .isTrue();
            client.post(app, "/api/signups", Map.of("email", "ada@example.com")).expect(201);
            client.post(app, "/api/signups", Map.of("email", "bob@example.com")).expect(429);
        }
    }

    @Test
    void auth() {
        try (AppProcess app = Apps.start("auth", Jdk.current())) {
            new Visitor().get(app, "/api/greeting").expect(401);
            Visitor ada = Visitor.withToken(app, "ada@example.com");
            assertThat(ada.get(app, "/api/greeting").expect(200).text()).contains("Hello, ada@example.com");
            ada.post(app, "/api/auth/logout", Map.of()).expect(204);
            ada.get(app, "/api/greeting").expect(401);
        }
    }

    @Test
    void wire() {
        try (AppProcess app = Apps.start("wire", Jdk.current())) {
            Visitor visitor = new Visitor();
            OpenComponent counter = new OpenComponent(visitor, app, "/", "counter");
            assertThat(counter.call(app, Map.of(), "increment").get("html").asString())
                    .contains("<b>1</b>");
            assertThat(visitor.get(app, "/wire/client.js").expect(200).text()).contains("Alpine");
        }
    }

    /** Its test ran when the apps were built. */
    @Test
    void test() {
        assertThat(Apps.built("wire").resolve("surefire-reports/com.example.wire.CounterTests.txt"))
                .content()
                .contains("Tests run: 1, Failures: 0, Errors: 0, Skipped: 0");
    }

    private static String outputOf(String name, String... arguments) {
        try (AppProcess app = Apps.start(name, Jdk.current(), arguments)) {
            assertThat(app.exitCode()).as(() -> app.output() + app.errors()).isZero();
            return app.output();
        }
    }
}
