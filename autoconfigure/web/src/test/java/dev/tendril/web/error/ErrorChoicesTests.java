package dev.tendril.web.error;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.web.RunningApp;
import dev.tendril.web.RunningApp.Reply;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

class ErrorChoicesTests {

    @Test
    void switchedOffTheAppsErrorsKeepBootsBodiesAndStatuses() {
        try (RunningApp app = RunningApp.start(FailingApp.class, "tendril.web.errors.enabled=false")) {
            assertThat(List.of(
                            app.postJson("/orders", "{}"),
                            app.get("/throw/other"),
                            app.get("/throw/row"),
                            app.get("/nothing"),
                            app.get("/filter/other")))
                    .allSatisfy(reply -> assertThat(reply.json().propertyNames())
                            .containsExactly("timestamp", "status", "error", "path"))
                    .extracting(Reply::status)
                    .containsExactly(400, 500, 500, 404, 500);
            assertThat(app.get("/throw/seat").at("/code")).isEqualTo("seat_taken");
        }
    }

    @Test
    void anErrorCanChooseItsFormatAndHaveItsTime() {
        try (RunningApp app = RunningApp.start(App.class, "tendril.web.errors.include-timestamp=true")) {
            assertThat(app.get("/as/XML", "Accept", "application/json").header("Content-Type"))
                    .isEqualTo("application/problem+xml");
            assertThat(app.get("/as/HTML").header("Content-Type")).startsWith("text/html");
            Reply json = app.get("/as/JSON", "Accept", "text/html");
            assertThat(json.at("/timestamp")).isEqualTo("2030-01-01T00:00:00Z");
            assertThat(json.header("WWW-Authenticate")).isEqualTo("Bearer");
        }
    }

    @RestController
    static class App {

        @Bean
        Clock clock() {
            return Clock.fixed(Instant.parse("2030-01-01T00:00:00Z"), ZoneOffset.UTC);
        }

        @GetMapping("/as/{format}")
        void fail(@PathVariable ErrorFormat format) {
            throw new UnauthorizedException("Who are you?").format(format);
        }
    }
}
