package dev.tendril.logging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import com.sun.net.httpserver.HttpServer;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.zip.GZIPInputStream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.system.CapturedOutput;

class ReportTests extends LoggingTest {

    private final List<ExceptionReport> reports = new CopyOnWriteArrayList<>();

    @BeforeEach
    void addSinks() {
        beans.put("collecting", (ReportSink) reports::add);
        beans.put("throwing", (ReportSink) report -> Objects.checkIndex(1, 0));
    }

    @Test
    void reportsByHandRespectLevelAndIgnoredTypes(CapturedOutput console) throws IOException {
        Logs logs = start(
                "tendril.logging.reports: { level: error, ignore: [java.io.IOException] }\nspring.application.name: shop");
        ExceptionReporter reporter = context.getBean(ExceptionReporter.class);
        reporter.report(new IllegalStateException("minor"), Severity.WARNING, Map.of());
        reporter.report(new EOFException("ignored"));
        reporter.report(
                new IllegalStateException("GET /?token=s3cret"),
                Severity.CRITICAL,
                Map.of("order", 7, "password", "s3cret"));
        logs.flush(Duration.ofSeconds(30));
        assertThat(reports).singleElement().satisfies(report -> {
            assertThat(report.severity() + " " + report.message()).isEqualTo("CRITICAL GET /?token=[redacted]");
            assertThat(report.context())
                    .contains(entry("order", 7), entry("password", "[redacted]"))
                    .extractingByKey("environment")
                    .asString()
                    .contains("shop");
        });
        assertThat(console).contains("channel.errors").doesNotContain("minor", "ignored");
    }

    @Test
    void partsOfAReportCanBeSwitchedOff() throws IOException {
        Logs logs =
                start("tendril.logging.reports: { stack: false, user: false, environment: false, automatic: false }");
        LogContext.Scope scope = LogContext.open(Map.of("user", "ann"));
        try (scope) {
            context.getBean(ExceptionReporter.class).reportUnhandled(new IllegalStateException("only logged"));
            context.getBean(ExceptionReporter.class).report(new IllegalStateException("sent"));
        }
        logs.flush(Duration.ofSeconds(30));
        assertThat(reports)
                .extracting(ExceptionReport::message, ExceptionReport::throwable, ExceptionReport::context)
                .containsExactly(tuple("sent", null, Map.of()));
    }

    @Test
    void theRealSentrySdkDeliversAReport() throws IOException {
        List<String> envelopes = new CopyOnWriteArrayList<>();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/api/7/envelope/", exchange -> {
            envelopes.add(
                    new String(new GZIPInputStream(exchange.getRequestBody()).readAllBytes(), StandardCharsets.UTF_8));
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        server.start();
        try {
            start(
                    "tendril.logging.reports.sentry-environment: staging\ntendril.logging.reports.sentry-dsn: http://key@127.0.0.1:"
                            + server.getAddress().getPort() + "/7");
            LogContext.Scope scope = LogContext.open(Map.of("user", "ann", "request_id", "r-1"));
            try (scope) {
                context.getBean(ExceptionReporter.class)
                        .report(
                                new IllegalStateException("Out of stock", new IOException("password=s3cret")),
                                Severity.CRITICAL,
                                Map.of("token", "s3cret", "X-Partner", "tak1_s3cret" + "x".repeat(74)));
            }
            Awaitility.await().atMost(Duration.ofSeconds(30)).until(() -> !envelopes.isEmpty());
            context.close();
        } finally {
            server.stop(0);
        }
        assertThat(envelopes)
                .singleElement()
                .asString()
                .contains(
                        "Out of stock",
                        "\"level\":\"fatal\"",
                        "\"environment\":\"staging\"",
                        "\"request_id\":\"r-1\"",
                        "\"id\":\"ann\"",
                        "ReportTests")
                .doesNotContain("s3cret", "production");
    }
}
