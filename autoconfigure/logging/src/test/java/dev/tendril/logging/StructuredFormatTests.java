package dev.tendril.logging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class StructuredFormatTests extends LoggingTest {

    private static final Map<String, String> AWKWARD = Map.of(
            "user",
            "ann",
            "user.email",
            "ann@example.com",
            "message",
            "m",
            "log.level",
            "l",
            "level",
            "x",
            "id",
            "7",
            "a b",
            "c",
            "context.x",
            "y");

    @Test
    void noKeyLosesAnEntry() throws IOException {
        Logs logs = start("""
                logging.structured.format.file: ecs
                logging.file.name: ${folder}/boot.json
                tendril.logging.channels.app.handlers:
                  - { path: "${folder}/ecs.json", format: ecs }
                  - { path: "${folder}/gelf.json", format: gelf }
                  - { path: "${folder}/logstash.json", format: json }
                """);
        LogContext.Scope scope = LogContext.open(AWKWARD);
        try (scope) {
            logs.defaultChannel()
                    .info("Charged", Map.of("card", Map.of("last4", 1234, "live", true), "items", List.of(1, 2)));
        }

        assertThat(List.of(lastJson("ecs.json"), lastJson("boot.json"))).allSatisfy(entry -> {
            assertThat(entry.get("message").asString()).isEqualTo("Charged");
            assertThat(entry.at("/user/name").asString()).isEqualTo("ann");
            assertThat(entry.at("/user/email").asString()).isEqualTo("ann@example.com");
        });
        assertThat(lastJson("logstash.json").get("context_message").asString()).isEqualTo("m");
        JsonNode gelf = lastJson("gelf.json");
        assertThat(gelf.values()).allMatch(value -> value.isString() || value.isNumber());
        assertThat(gelf.get("_context_card_last4").asInt()).isEqualTo(1234);
        assertThat(gelf.propertyNames()).contains("_context_id", "_a_b", "_context_items");
    }

    @ParameterizedTest
    @ValueSource(strings = {"size", "daily"})
    void aFoldersNameIsNoPattern(String rotation) throws IOException {
        Logs logs = start("""
                tendril.logging.channels.app.handlers:
                  - { path: "${folder}/100% (new) %d/a.log", rotation: ROTATION, max-size: 1KB }
                """.replace("ROTATION", rotation));
        Path file = folder.resolve("100% (new) %d/a.log");
        for (int i = 0; i < 20; i++) {
            logs.defaultChannel().info("x".repeat(100));
        }
        if (rotation.equals("daily")) {
            // The day of a file that is already there is that of its last change.
            context.close();
            Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(Duration.ofDays(2))));
            Files.createFile(file.resolveSibling("a.log.2020-01-15"));
            start(
                            "tendril.logging.channels.app.handlers: [{ path: \"${folder}/100% (new) %d/a.log\", rotation: daily }]")
                    .defaultChannel()
                    .info("next day");
        }

        try (Stream<Path> files = Files.list(file.getParent())) {
            assertThat(files.map(each -> each.getFileName().toString()))
                    .contains("a.log")
                    .doesNotContain("a.log.2020-01-15")
                    .anyMatch(name -> name.matches("a\\.log\\.(1|\\d{4}-\\d\\d-\\d\\d)"));
        }
    }
}
