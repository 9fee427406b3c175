package dev.tendril.web.error;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.web.RunningApp;
import dev.tendril.web.RunningApp.Reply;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.util.Assert;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.xml.sax.InputSource;

class ErrorResponsesTests {

    private static final List<String> HEARD = new CopyOnWriteArrayList<>();

    private static RunningApp app;

    @BeforeAll
    static void start() {
        app = RunningApp.start(App.class, "spring.servlet.multipart.max-file-size=1KB");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @BeforeEach
    void forget() {
        HEARD.clear();
    }

    @Test
    void anErrorIsAProblemDocument() {
        Reply reply = app.get("/throw/seat;jsessionid=1");
        assertThat(reply.header("Content-Type")).isEqualTo("application/problem+json");
        assertThat(reply.body()).isEqualTo("""
                {"type":"about:blank","title":"Conflict","status":409,"detail":"That seat is taken.","instance":"/throw/seat",\
                "code":"seat_taken","details":{"seat":"12A"},"request_id":"r1"}""");
    }

    @ParameterizedTest
    @CsvSource({
        "400, 400, bad_request",
        "401, 401, unauthorized",
        "403, 403, forbidden",
        "404, 404, not_found",
        "405, 405, method_not_allowed",
        "409, 409, conflict",
        "422, 422, unprocessable_content",
        "429, 429, too_many_requests",
        "500, 500, internal_server_error",
        "spring, 410, gone",
        "annotated, 402, payment_required",
        "wrapped, 404, not_found",
        "row, 404, not_found",
        "mapped, 404, not_found",
        "database, 503, service_unavailable",
        "transaction, 503, service_unavailable",
        "lost, 503, service_unavailable",
        "other, 500, internal_server_error"
    })
    void anExceptionKeepsItsStatusWhereverItIsThrownAndIsHeardOnce(String kind, int status, String code) {
        for (String place : List.of("/throw/", "/filter/", "/async/")) {
            Reply reply = app.get(place + kind);
            assertThat(reply.status()).as(place).isEqualTo(status);
            assertThat(reply.at("/code")).isEqualTo(code);
            assertThat(reply.body()).doesNotContain("hidden", "deeper", "Exception");
        }
        assertThat(HEARD)
                .hasSize(3)
                .containsOnly(
                        status + " " + FailingApp.exception(kind).getClass().getName());
    }

    @Test
    void exceptionsBringTheirHeaders() {
        assertThat(app.get("/throw/401").header("WWW-Authenticate")).isEqualTo("Bearer");
        assertThat(app.get("/filter/405").header("Allow")).isEqualTo("PUT,POST");
        assertThat(app.get("/throw/429").header("Retry-After")).isEqualTo("2");
    }

    @Test
    void springsOwnRefusalsKeepTheirStatus() {
        assertProblem(app.get("/nowhere"), 404, "nowhere");
        assertProblem(app.get("/error"), 404, "Not Found");
        assertProblem(app.get("/send/403"), 403, "Forbidden");
        assertProblem(app.get("/send/499"), 499, "Error 499");
        assertProblem(app.get("/send/x"), 400, "'status' must be a whole number");
        assertProblem(app.get("/half"), 400, "'flush' is not present");
        assertProblem(app.get("/orders"), 405, "GET");
        assertThat(app.get("/orders").header("Allow")).isEqualTo("POST");
        assertProblem(app.send("POST", "/orders", "a", "Content-Type", "text/plain"), 415, "text/plain");
        assertProblem(
                app.send("POST", "/orders", "{}", "Content-Type", "application/json", "Accept", "image/png"),
                406,
                "Acceptable");
        assertProblem(
                app.send("POST", "/orders/upload", "cover=%zz", "Content-Type", "application/x-www-form-urlencoded"),
                400,
                "");
        assertProblem(
                app.send("PUT", "/orders", "a=%zz", "Content-Type", "application/x-www-form-urlencoded"), 400, "");
        assertProblem(app.get("/half?flush=%ff"), 400, "parameters are malformed");
        assertProblem(upload("a".repeat(2000)), 413, "");
    }

    @Test
    void malformedJsonIs400AndSaysWhere() {
        assertProblem(app.postJson("/orders", "{\n\"email\": }"), 400, "malformed at line 2");
        assertProblem(app.postJson("/orders", "{\"items\":[{\"n\":\"x\"}]}"), 400, "'items.0.n'");
        assertProblem(app.postJson("/orders", ""), 400, "missing");
    }

    @Test
    void everyKindOfValidationIs422WithErrorsUnderTheClientsNames() {
        assertErrors(
                app.postJson("/orders", "{\"email\":\"x\",\"items\":[{\"n\":1},{\"n\":0}]}"),
                "first_name",
                "email",
                "items.1.n");
        assertErrors(app.postJson("/orders/many?per_page=0", "[{\"n\":0}]"), "0.n", "per_page");
        assertErrors(app.get("/orders/form?qty=0"), "qty");
        assertErrors(app.get("/orders/service"), "qty");
        assertErrors(app.postJson("/orders/rules", "{\"items\":[{\"qty\":\"x\"}]}"), "items.0.qty");
        assertErrors(upload("not a picture"), "cover");
        assertThat(app.get("/orders/form?qty=x").at("/errors/qty/0")).isEqualTo("must be a whole number in range");
        assertThat(app.postJson("/orders", "{}").at("/errors/first_name/0")).isEqualTo("must not be blank");
        assertThat(app.get("/orders/result").status())
                .as("an invalid result is the app's fault")
                .isEqualTo(500);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            */*                                                   | application/problem+json
            application/json, text/plain, */*                     | application/problem+json
            image/png                                             | application/problem+json
            nonsense;;q=                                          | application/problem+json
            text/html;q=0                                         | application/problem+json
            application/json;q=0.5, text/xml                      | application/problem+xml
            */*, application/problem+xml                          | application/problem+xml
            text/html,application/xhtml+xml,application/xml;q=0.9 | text/html;charset=UTF-8
            """)
    void acceptPicksTheFormat(String accept, String type) {
        assertThat(app.get("/throw/404", "Accept", accept).header("Content-Type"))
                .isEqualTo(type);
        assertThat(app.get("/send/404", "Accept", accept).header("Content-Type"))
                .isEqualTo(type);
    }

    @Test
    void usersTextStaysText() throws XPathExpressionException {
        assertThat(app.get("/throw/hostile").at("/detail")).isEqualTo(FailingApp.HOSTILE);
        assertThat(app.get("/throw/hostile", "Accept", "text/html").body())
                .contains("400 Bad Request", "&lt;script&gt;alert(&quot;é")
                .doesNotContain("<script");
        String xml = app.get("/throw/hostile", "Accept", "application/xml").body();
        assertThat(XPathFactory.newInstance()
                        .newXPath()
                        .evaluate(
                                "/*[namespace-uri()='urn:ietf:rfc:7807']/*[name()='detail']",
                                new InputSource(new StringReader(xml))))
                .isEqualTo(FailingApp.HOSTILE.replace('\u0001', '\uFFFD'));
    }

    @Test
    void anExistingAdviceComesFirst() {
        Reply reply = app.get("/throw/advised");
        assertThat(reply.status()).isEqualTo(418);
        assertThat(reply.body()).isEqualTo("Mine.");
        assertThat(HEARD).isEmpty();
    }

    @Test
    void anExistingResolverStillGetsWhatSpringGivesNoStatus() {
        assertProblem(app.get("/throw/resolved"), 504, "Gateway Timeout");
        assertThat(HEARD).containsExactly("504 org.springframework.dao.QueryTimeoutException");
    }

    @Test
    void aFailedLoginDoesNotTakeTheStatusOfItsCause() {
        assertThat(app.get("/throw/credentials").status())
                .as("with no security filter to answer it")
                .isEqualTo(500);
    }

    @Test
    void whatTheFailedResponseHadPreparedIsDropped() {
        Reply reply = app.get("/half?flush=false");
        assertProblem(reply, 500, "Something went wrong");
        assertThat(Stream.of("Cache-Control", "ETag", "X-Kept").map(reply::header))
                .containsExactly("no-store", "", "yes");
    }

    @Test
    void aCommittedResponseIsLeftAloneButTheErrorIsHeardOnce() throws IOException {
        try (Socket client = app.open("/half?flush=true")) {
            assertThat(new String(client.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .startsWith("HTTP/1.1 200")
                    .endsWith("\r\nhalf\r\n");
        }
        assertThat(HEARD).containsExactly("500 java.lang.IllegalStateException");
    }

    @Test
    void detailsThatCannotBeWrittenDoNotLoseTheError() {
        assertProblem(app.get("/throw/unwritable"), 409, "Shown.");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void serverErrorsAreLoggedAndClientErrorsAreNot(CapturedOutput output) {
        app.get("/throw/other");
        app.get("/throw/404");
        assertThat(output)
                .containsOnlyOnce("GET /throw/other failed with 500")
                .contains("deeper")
                .doesNotContain("failed with 404");
    }

    private static Reply upload(String content) {
        return app.send(
                "POST",
                "/orders/upload",
                "--b\r\nContent-Disposition: form-data; name=\"cover\"; filename=\"a.png\"\r\n\r\n" + content
                        + "\r\n--b--\r\n",
                "Content-Type",
                "multipart/form-data; boundary=b");
    }

    private static void assertProblem(Reply reply, int status, String detail) {
        assertThat(reply.status()).as(reply.body()).isEqualTo(status);
        assertThat(reply.header("Content-Type")).startsWith("application/problem+json");
        assertThat(reply.json().get("status").asInt()).isEqualTo(status);
        assertThat(reply.at("/detail")).contains(detail).doesNotContain("java.", "hidden");
    }

    private static void assertErrors(Reply reply, String... fields) {
        assertProblem(reply, 422, "not valid");
        assertThat(reply.json().get("errors").propertyNames()).containsExactlyInAnyOrder(fields);
    }

    @Import(FailingApp.class)
    static class App {

        @Bean
        ErrorListener requestIds() {
            return (request, problem, cause) -> {
                problem.setProperty("request_id", "r1");
                HEARD.add(problem.getStatus() + " "
                        + (cause == null ? "" : cause.getClass().getName()));
            };
        }

        @Bean
        HandlerExceptionResolver timeouts() {
            return (request, response, handler, exception) -> {
                if (!(exception instanceof QueryTimeoutException)) {
                    return null;
                }
                try {
                    response.sendError(504);
                } catch (IOException ex) {
                    throw new UncheckedIOException(ex);
                }
                return new ModelAndView();
            };
        }

        @Bean
        ErrorListener broken() {
            return (request, problem, cause) -> Assert.state(problem.getStatus() != 409, "This listener fails");
        }
    }
}
