package dev.tendril.logging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.Principal;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.web.servlet.FilterRegistration;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.support.RequestContextUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class RequestTests extends LoggingTest {

    static class Jobs {

        @Async
        public void fail() {
            throw new IllegalStateException("in a task");
        }
    }

    @RestController
    @EnableAsync
    @EnableScheduling
    @EnableAutoConfiguration
    @Import(Jobs.class)
    @Configuration(proxyBeanMethods = false)
    static class Shop {

        @Bean
        @FilterRegistration(order = -100)
        Filter signIn() {
            return (request, response, chain) -> chain.doFilter(
                    new HttpServletRequestWrapper((HttpServletRequest) request) {
                        @Override
                        public Principal getUserPrincipal() {
                            return getHeader("X-User") == null ? null : () -> getHeader("X-User");
                        }
                    },
                    response);
        }

        @GetMapping("/orders/{id}")
        String order(@PathVariable String id) {
            LogContext.put("order_" + id, id);
            return new TreeSet<>(MDC.getCopyOfContextMap().keySet()).toString();
        }

        @GetMapping("/later")
        Callable<View> later() {
            LogContext.put("tenant", "a");
            return () -> {
                String inTask = MDC.get("tenant") + MDC.get("request_id");
                return (model, request, response) ->
                        response.getWriter().write(inTask + " " + MDC.get("tenant") + MDC.get("request_id"));
            };
        }

        @GetMapping("/fail/{how}")
        Callable<String> fail(@PathVariable String how, HttpServletRequest request, HttpServletResponse response)
                throws IOException {
            ApplicationContext context = RequestContextUtils.findWebApplicationContext(request);
            IllegalStateException failure = new IllegalStateException("failed " + how);
            switch (how) {
                case "committed" -> response.flushBuffer();
                case "twice" -> context.getBean(ExceptionReporter.class).report(failure);
                case "task" -> {
                    context.getBean(Jobs.class).fail();
                    return null;
                }
                case "async" -> {
                    return () -> {
                        throw failure;
                    };
                }
                default -> {}
            }
            throw how.equals("twice") ? new IllegalArgumentException(failure) : failure;
        }
    }

    private final HttpClient client = HttpClient.newHttpClient();
    private final List<ExceptionReport> reports = new CopyOnWriteArrayList<>();
    private Logs logs;

    @BeforeEach
    void open() throws IOException {
        beans.put("collecting", (ReportSink) reports::add);
        logs = start(Shop.class, WebApplicationType.SERVLET, """
                server.tomcat.threads: { max: 1, min-spare: 1 }
                management.endpoints.web.exposure.include: loggers,metrics
                tendril.logging:
                  requests: { log: true, headers: true, except: ["/actuator/**"] }
                  channels.http.handlers: [{ path: "${folder}/http.json", format: json }]
                """);
    }

    @Test
    void contextFollowsARequestAndEndsWithIt() throws Exception {
        HttpResponse<String> first =
                get("/orders/1?token=s3cret&page=2", "X-Request-Id", "trace-1", "X-User", "ann", "Cookie", "a=s3cret");
        assertThat(first.body() + first.headers().allValues("X-Request-Id"))
                .isEqualTo("[order_1, request_id, user][trace-1]");
        HttpResponse<String> second = get("/orders/2", "X-Request-Id", "not well <formed>");
        assertThat(second.body()).isEqualTo("[order_2, request_id]");
        assertThat(second.headers().firstValue("X-Request-Id").map(UUID::fromString))
                .isPresent();
        assertThat(get("/later", "X-Request-Id", "1").body()).isEqualTo("a1 a1");

        Awaitility.await().until(() -> lines("http.json").size() == 3);
        JsonNode entry = JsonMapper.shared().readTree(lines("http.json").get(0));
        assertThat(entry.get("message").asString()).matches("GET /orders/\\{id} 200 in \\d+ ms");
        assertThat(entry.toString())
                .contains(
                        "\"user\":\"ann\"", "\"request_id\":\"trace-1\"", "token=[redacted]&page=2", "\"duration_ms\"")
                .doesNotContain("s3cret");
        assertThat(lastJson("http.json").get("tenant").asString()).isEqualTo("a");
    }

    @Test
    void anUnhandledExceptionIsReportedAndLoggedExactlyOnce(CapturedOutput console) throws Exception {
        for (String how : List.of("plain", "async", "twice")) {
            HttpResponse<String> response = get("/fail/" + how, "X-Request-Id", how, "Authorization", "Bearer s3cret");
            assertThat(response.statusCode() + " " + response.headers().allValues("X-Request-Id"))
                    .isEqualTo("500 [" + how + "]");
        }
        assertThatThrownBy(() -> get("/fail/committed", "X-Request-Id", "committed"))
                .isInstanceOf(IOException.class);
        get("/fail/task", "X-Request-Id", "task");
        Awaitility.await().until(() -> reports.size() >= 5);
        context.getBean(TaskScheduler.class).scheduleWithFixedDelay(() -> Objects.checkIndex(1, 0), Duration.ofDays(1));
        Awaitility.await().until(() -> reports.size() >= 6);
        logs.flush(Duration.ofSeconds(30));
        assertThat(reports)
                .extracting(ExceptionReport::requestId)
                .containsExactly("plain", "async", "twice", "committed", "task", null);
        assertThat(reports.get(0).context().get("request"))
                .asString()
                .contains("route=/fail/{how}", "[redacted]")
                .doesNotContain("s3cret");
        assertThat(console.getOut().lines().filter(line -> line.contains(" ERROR ")))
                .hasSize(6);
    }

    @Test
    void actuatorChangesAChannelsLevel() throws Exception {
        HttpRequest change = request("/actuator/loggers/channel.app")
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString("{\"configuredLevel\":\"DEBUG\"}"))
                .build();
        assertThat(logs.defaultChannel().isEnabled(Severity.DEBUG)).isFalse();
        client.send(change, HttpResponse.BodyHandlers.discarding());
        assertThat(logs.defaultChannel().isEnabled(Severity.DEBUG)).isTrue();
        assertThat(get("/actuator/metrics/tendril.logging.dropped", "Accept", "*/*")
                        .body())
                .contains("\"value\":0.0");
        assertThat(lines("http.json")).isEmpty();
    }

    private HttpResponse<String> get(String path, String... headers) throws Exception {
        return client.send(request(path).headers(headers).build(), HttpResponse.BodyHandlers.ofString());
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(
                URI.create("http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port") + path));
    }
}
