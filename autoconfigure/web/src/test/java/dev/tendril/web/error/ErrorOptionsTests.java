package dev.tendril.web.error;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.web.RunningApp;
import dev.tendril.web.RunningApp.Reply;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.boot.webmvc.error.DefaultErrorAttributes;
import org.springframework.boot.webmvc.error.ErrorAttributes;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

class ErrorOptionsTests {

    @Test
    void theEnvelopeFormatWithCausesAndATraceSwitchedOn() {
        try (RunningApp app = RunningApp.start(
                FailingApp.class,
                "tendril.web.errors.format=envelope",
                "tendril.web.errors.include-causes=true",
                "tendril.web.errors.include-stack-trace=true")) {
            Reply reply = app.get("/throw/other");
            assertThat(reply.header("Content-Type")).isEqualTo("application/json");
            assertThat(reply.body())
                    .startsWith(
                            "{\"success\":false,\"error\":{\"status\":500,\"message\":\"Something went wrong on our side.\",\"code\":");
            assertThat(reply.at("/error/causes/1")).isEqualTo("java.io.IOException: deeper");
            assertThat(reply.at("/error/trace")).contains("at dev.tendril.web.error.FailingApp");
            assertThat(app.get("/orders/form?qty=0").at("/error/errors/qty/0")).contains("1");
            assertThat(app.get("/throw/404", "Accept", "text/xml").body())
                    .contains("<response><success>false</success>");
        }
    }

    @Test
    void aFormatterBeanShapesDataAndTheAppsTemplatesServeBrowsers() {
        try (RunningApp app = RunningApp.start(Branded.class, "spring.thymeleaf.prefix=classpath:/branded/")) {
            assertThat(app.get("/filter/seat").body()).isEqualTo("{\"oops\":\"That seat is taken.\"}");
            for (String path : List.of("/throw/404", "/filter/404", "/async/404")) {
                Reply page = app.get(path, "Accept", "text/html");
                assertThat(page.status()).isEqualTo(404);
                assertThat(page.body()).contains("Lost: 404 Shown. " + path + " not_found", "href=\"/\"");
            }
            assertThat(app.get("/send/404", "Accept", "text/html").body()).contains("Lost: 404");
            assertThat(app.get("/throw/409", "Accept", "text/html").body()).contains("<h1>409 Conflict</h1>");
        }
    }

    @Test
    void anAppThatHasItsOwnErrorOutputKeepsIt() {
        try (RunningApp app = RunningApp.start(OwnAttributes.class)) {
            assertThat(app.get("/throw/other").at("/error")).isEqualTo("Internal Server Error");
            assertThat(app.get("/orders/form?qty=0").at("/error")).isEqualTo("Bad Request");
            assertThat(app.get("/filter/seat").at("/code")).isEqualTo("seat_taken");
        }
    }

    @Import(FailingApp.class)
    static class Branded {

        @Bean
        ErrorFormatter formatter() {
            return (problem, request) -> Map.of("oops", problem.getDetail());
        }
    }

    @Import(FailingApp.class)
    static class OwnAttributes {

        @Bean
        ErrorAttributes attributes() {
            return new DefaultErrorAttributes();
        }
    }
}
