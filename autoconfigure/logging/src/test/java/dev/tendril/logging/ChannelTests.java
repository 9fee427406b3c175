package dev.tendril.logging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.logging.autoconfigure.LoggingAutoConfiguration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;

class ChannelTests extends LoggingTest {

    private static final Duration PATIENCE = Duration.ofSeconds(30);

    @Test
    void channelsHaveTheirOwnLevelsAndHandlers(CapturedOutput console) throws IOException {
        Logs logs = start("""
                tendril.logging:
                  errors-file: ${folder}/errors.log
                  context: { service: shop }
                  channels:
                    app: { handlers: [{ path: "${folder}/app.log" }] }
                    payments:
                      level: debug
                      loggers: [com.acme.billing]
                      handlers: [{ path: "${folder}/pay.json", format: json }, { path: "${folder}/worst.log", level: critical }]
                    sql: { level: debug, handlers: [{ path: "${folder}/sql.log" }] }
                """);
        logs.channel("payments").debug("Charged {}", Map.of("card", Map.of("last4", "1234"), "message", 1));
        assertThat(lastJson("pay.json").toString())
                .contains("\"message\":\"Charged {}\"", "\"card\":{\"last4\":\"1234\"}", "\"service\":\"shop\"");
        LoggerFactory.getLogger("com.acme.billing.Invoices").error("Late by {}", 3);
        logs.channel("payments").critical("Down", new IllegalStateException("no line"));
        LoggerFactory.getLogger("dev.tendril.sql.Query").debug("select 1");
        LoggerFactory.getLogger("com.acme.Other").warn("Plain");
        context.getBean(Channel.class).debug("Unseen");
        logs.channel("unlisted").warning("Slow", new IllegalStateException("stuck"));
        logs.channel("unlisted").with(Map.of("a", 1)).info("Falls back", Map.of("b", 2));

        assertThat(lines("pay.json")).hasSize(3);
        assertThat(lines("worst.log").get(0)).contains("CRITICAL", "channel.payments : Down");
        assertThat(lines("sql.log")).singleElement().asString().contains("select 1");
        assertThat(String.join("\n", lines("errors.log")))
                .contains("Late by 3", "no line")
                .doesNotContain("Plain");
        assertThat(String.join("\n", lines("app.log")))
                .contains(
                        "Starting",
                        "Plain",
                        "channel.unlisted : Slow",
                        "IllegalStateException: stuck",
                        "Falls back {\"service\":\"shop\",\"a\":1,\"b\":2}")
                .doesNotContain("Unseen", "Late", "select");
        assertThat(console).contains("Falls back {\"service\":\"shop\"").doesNotContain("Late by");
    }

    @Test
    void aConsoleHandlerReplacesBootsAndMayBeColoured(CapturedOutput console) throws IOException {
        start("tendril.logging.channels.app.handlers: [{ type: console, color: true }]")
                .defaultChannel()
                .error("Once");
        assertThat(console.getOut().lines().filter(line -> line.contains("Once")))
                .singleElement()
                .asString()
                .contains("\u001b[");
    }

    @Test
    void bootsLevelsAndAnOwnConfigurationStillHold() throws IOException {
        Logs logs = start("""
                logging: { config: "classpath:own-logback.xml", level: { channel.audit: warn } }
                tendril.logging.channels.audit: { level: debug, propagate: true, handlers: [{ path: "${folder}/audit.log" }] }
                """);
        logs.channel("audit").info("Unseen");
        logs.channel("audit").warning("Two\nlines", Map.of("password", "hunter2"));
        assertThat(lines("own.log")).last().isEqualTo("OWN Two\\nlines context=\"{password=[redacted]}\"");
        assertThat(lines("audit.log")).hasSize(1);
    }

    @Test
    void aLevelThatIsOffLooksAtNothing() throws IOException {
        Channel log = start("").defaultChannel();
        AtomicInteger looks = new AtomicInteger();
        Map<String, Object> watched = new AbstractMap<>() {
            @Override
            public Set<Entry<String, Object>> entrySet() {
                looks.incrementAndGet();
                return Set.of();
            }
        };
        log.debug("Off", watched);
        log.debug("Off", () -> Map.of("n", looks.incrementAndGet()));
        assertThat(looks).hasValue(0);
    }

    @Test
    void rotationLosesNoLineUnderConcurrentWriters() throws Exception {
        Logs logs = start(
                "tendril.logging.channels.busy.handlers: [{ path: '${folder}/busy/a.log', max-size: 20KB, backups: 100 }]");
        List<Thread> writers = IntStream.range(0, 8)
                .mapToObj(n -> new Thread(() -> IntStream.range(0, 1000)
                        .forEach(i -> logs.channel("busy").info("line " + n + "-" + i))))
                .toList();
        writers.forEach(Thread::start);
        for (Thread writer : writers) {
            writer.join();
        }
        List<String> all = new ArrayList<>();
        for (String file : folder.resolve("busy").toFile().list()) {
            lines("busy/" + file).forEach(line -> all.add(line.substring(line.indexOf("line "))));
        }
        assertThat(folder.resolve("busy").toFile().list()).hasSizeGreaterThan(21);
        assertThat(new HashSet<>(all)).hasSize(8000).hasSameSizeAs(all);
    }

    @Test
    void oldBackupsGoAndADayEndsAFile() throws IOException {
        Instant yesterday = Instant.now().minus(Duration.ofHours(25));
        Files.setLastModifiedTime(Files.writeString(folder.resolve("day.log"), "old\n"), FileTime.from(yesterday));
        Channel log = start("""
                tendril.logging.channels.busy.handlers:
                  - { path: "${folder}/few/a.log", max-size: 1KB, backups: 2 }
                  - { path: "${folder}/day.log", rotation: daily }
                """).channel("busy");
        IntStream.range(0, 200).forEach(i -> log.info("line " + i));
        assertThat(folder.resolve("few").toFile().list()).containsExactlyInAnyOrder("a.log", "a.log.1", "a.log.2");
        assertThat(lines("day.log." + LocalDate.ofInstant(yesterday, ZoneId.systemDefault())))
                .containsExactly("old");
    }

    @Test
    void shutdownFlushesTheQueue() throws IOException {
        Channel log = start(
                        "tendril.logging: { flush-timeout: 1m, channels.busy.handlers: [{ path: '${folder}/a.log', async: true, queue-size: 30000 }] }")
                .channel("busy");
        IntStream.range(0, 20_000).forEach(i -> log.info("line"));
        context.close();
        assertThat(lines("a.log")).hasSize(20_000);
    }

    @Test
    void aHandlerThatThrowsOrHangsStopsNobody(CapturedOutput console) throws Exception {
        CountDownLatch entered = new CountDownLatch(1);
        CountDownLatch released = new CountDownLatch(1);
        List<LogEntry> delivered = new CopyOnWriteArrayList<>();
        beans.put("throwing", (LogHandler) entry -> Objects.checkIndex(1, 0));
        beans.put("hanging", (LogHandler) entry -> {
            entered.countDown();
            released.await();
            delivered.add(entry);
        });
        Logs logs =
                start("tendril.logging.channels.x.handlers: [{ bean: hanging, queue-size: 10 }, { bean: throwing }]");
        logs.channel("x").critical("First", Map.of("token", "abc"));
        entered.await();
        IntStream.range(0, 30).forEach(i -> logs.channel("x").info("More"));
        assertThat(logs.flush(Duration.ofMillis(20))).isFalse();
        released.countDown();
        assertThat(logs.flush(PATIENCE)).isTrue();
        assertThat(logs.dropped()).containsEntry("x.0", 20L).containsEntry("x.1", 0L);
        assertThat(delivered)
                .hasSize(11)
                .first()
                .extracting(LogEntry::severity, LogEntry::context)
                .containsExactly(Severity.CRITICAL, Map.of("token", "[redacted]"));
        assertThat(console.getOut().lines().filter(line -> line.contains("'x.1' has failed")))
                .hasSize(5);
    }

    @Test
    void mistakesStopStartUpAndSayWhatToDo(CapturedOutput console) throws IOException {
        Files.writeString(folder.resolve("blocked"), "a file, not a folder");
        assertThatThrownBy(
                        () -> start("tendril.logging.channels.app.handlers: [{ path: '${folder}/blocked/app.log' }]"))
                .hasMessageContaining("cannot be written");
        assertThat(console).contains("APPLICATION FAILED TO START", "blocked/app.log", "choose another path");
        assertThatThrownBy(() -> start(
                        "tendril.logging.channels.app.handlers: [{ bean: nobody }, { path: '${folder}/app.log' }]"))
                .hasMessageContaining("'nobody'");
        assertThat(String.join("\n", lines("app.log"))).contains("APPLICATION FAILED TO START");
        assertThatThrownBy(() -> start("tendril.logging.channels.app.handlers: [{ type: file }]"))
                .hasStackTraceContaining("needs a path");
        assertThatThrownBy(() -> start("tendril.logging.chanels.app.level: info"))
                .hasStackTraceContaining("chanels");
    }

    @Test
    void beansBackOff() {
        ApplicationContextRunner runner =
                new ApplicationContextRunner().withConfiguration(AutoConfigurations.of(LoggingAutoConfiguration.class));
        runner.run(started -> assertThat(started).hasSingleBean(Logs.class).hasSingleBean(ExceptionReporter.class));
        runner.withPropertyValues("tendril.logging.enabled=false")
                .run(started -> assertThat(started).doesNotHaveBean(Logs.class));
        runner.withBean("mine", ExceptionReporter.class, () -> (failure, severity, more) -> {})
                .run(started -> assertThat(started)
                        .getBeanNames(ExceptionReporter.class)
                        .containsExactly("mine"));
    }
}
