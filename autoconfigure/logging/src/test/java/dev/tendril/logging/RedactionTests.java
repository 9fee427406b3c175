package dev.tendril.logging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.http.HttpHeaders;

class RedactionTests extends LoggingTest {

    record Login(String email, String newPassword) {}

    private Logs logs;
    private Channel log;

    @BeforeEach
    void open() throws IOException {
        logs = start("""
                tendril.logging:
                  redact: [card-number]
                  channels.app.handlers: [{ path: "${folder}/a.log" }, { path: "${folder}/a.json", format: json }, { path: "${folder}/ecs.json", format: ecs }]
                """);
        log = logs.defaultChannel();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a=Bearer%20s3cret-0123456789&b                    | a=Bearer%20[redacted]&b
            next=%2Fa%3Fjwt%3DeyJhbGciOiJIUzI1NiJ9.e30.s3cret | next=%2Fa%3Fjwt%3D[redacted]
            postgres://ann:s3c@ret@db:5432/shop               | postgres://ann:[redacted]@db:5432/shop
            redis://:s3cret@cache                             | redis://:[redacted]@cache
            https://example.com:8443/@ann?to=a@example.com    | https://example.com:8443/@ann?to=a@example.com
            {"pin":1234,"n":1}                                | {"pin":[redacted],"n":1}
            { "password" : "s3cret", "n" : 1 }                | { "password" : [redacted], "n" : 1 }
            {"password":"s3\\"cret","n":1}                    | {"password":[redacted],"n":1}
            {"tokens":["s3]", {"a":"cret"}],"n":1}            | {"tokens":[redacted],"n":1}
            {"body":"{\\"pw\\":\\"s3 cret\\",\\"n\\":1}"}     | {"body":"{\\"pw\\":[redacted],\\"n\\":1}"}
            """)
    void secretsInTextAreHiddenAndTheRestStays(String text, String logged) throws IOException {
        log.info(text);
        assertThat(lines("a.log")).last().asString().endsWith(logged);
    }

    @Test
    void aCredentialIsHiddenAsAKeyAndSoIsALinksSignature() throws IOException {
        String signature = "1." + "5ec2e7ab".repeat(8);
        log.info(
                "GET /unsubscribe/7?expires=9&signature=" + signature,
                Map.of(
                        "signature",
                        signature,
                        "uses",
                        Map.of("tak1_" + "x".repeat(80), 3, "tak1_" + "y".repeat(80), 4)));
        assertThat(lines("a.log"))
                .last()
                .asString()
                .contains("expires=9&signature=[redacted]", ":3", ":4")
                .doesNotContain("5ec2e7ab", "tak1_");
    }

    @Test
    void secretsAreHiddenAtAnyDepthAndInQueryStrings(CapturedOutput console) throws IOException {
        logs.putGlobal("deploy_token", "s3cret");
        log.info(
                "GET /a?page=2&access_token=s3cret",
                Map.of(
                        "a",
                        List.of(Map.of("X-Api-Key", "s3cret", "login", new Login("ann@example.com", "s3cret"))),
                        "cardNumber",
                        "s3cret",
                        "url",
                        URI.create("https://example.com/?pass%77ord=s3cret&next=/b?token=s3cret"),
                        "bean",
                        new StringBuilder("Form(password='a s3cret', n=1)")));
        LogContext.Scope scope = LogContext.open(Map.of("cookie", "s3cret"));
        try (scope) {
            LoggerFactory.getLogger("plain")
                    .atInfo()
                    .addKeyValue("Authorization", "Bearer s3cret")
                    .log("secret={}", "s3cret");
        }
        for (String output : List.of(
                lines("a.log").toString(),
                lines("a.json").toString(),
                lines("ecs.json").toString(),
                console.getOut())) {
            assertThat(output)
                    .doesNotContain("s3cret")
                    .contains(
                            "ann@example.com",
                            "page=2&access_token=[redacted]",
                            "n=1",
                            "Authorization",
                            "deploy_token");
        }
    }

    @Test
    void credentialsAreHiddenByTheirFormAndShortNamesAsWords() throws IOException {
        HttpHeaders headers = new HttpHeaders();
        headers.setBearerAuth("s3cret");
        headers.add("X-Partner", "tak1_s3cret" + "x".repeat(74));
        headers.add("X-Shown", "plain");
        log.info(
                "Basic authentication failed for " + headers + " {\"otp\": \"s3cret\"}",
                Map.of(
                        "sent",
                        headers,
                        "pin",
                        "s3cret",
                        "cardCvv",
                        "s3cret",
                        "user_ssn",
                        "s3cret",
                        "shipping",
                        "express",
                        "upstream",
                        "Bearer abc.s3cret.def",
                        "assertion",
                        "eyJhbGciOiJIUzI1NiJ9.s3cret.s3cret"));

        assertThat(lastJson("a.json").toString())
                .doesNotContain("s3cret")
                .contains("Basic authentication", "plain", "express");
    }

    @Test
    void lineBreaksCannotForgeAnEntry(CapturedOutput console) throws IOException {
        String forged = "x\r\nFORGED one\nFORGED two\rFORGED three\u2028FORGED four\u001b[2J";
        int before = lines("a.json").size();
        log.info(forged, Map.of(forged, forged));
        LoggerFactory.getLogger("plain").error("User {}", forged, new IllegalStateException(forged));
        assertThat(lines("a.json")).hasSize(before + 2);
        for (String output : List.of(Files.readString(folder.resolve("a.log")), console.getOut())) {
            assertThat(output.split("\\R"))
                    .anyMatch(line -> line.contains("FORGED"))
                    .noneMatch(line -> line.startsWith("FORGED") || line.contains("\u001b"));
        }
    }

    @Test
    void cyclicHugeAndHostileContextIsCutShort() throws IOException {
        Map<String, Object> cycle = new HashMap<>();
        cycle.put("self", cycle);
        Object deep = "bottom";
        for (int i = 0; i < 10_000; i++) {
            deep = Collections.nCopies(1000, deep);
        }
        Object hostile = new Object() {
            @Override
            public String toString() {
                return "" + this;
            }
        };
        log.info(
                "Big",
                new TreeMap<>(Map.of(
                        "cycle",
                        cycle,
                        "hostile",
                        hostile,
                        "long",
                        "x".repeat(1_000_000),
                        "many",
                        new int[1_000_000],
                        "nested",
                        deep)));
        assertThat(lastJson("a.json").toString())
                .contains("[cycle]", "could not be read", "999900 more", "[too deep]")
                .hasSizeLessThan(30_000);
    }
}
