package dev.tendril.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.web.RunningApp.Reply;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

class FileRangesTests {

    private static RunningApp app;

    @BeforeAll
    static void start() {
        app = RunningApp.start(App.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bytes=0-4,50-60     | Accept        | */*     | 206 01234
            bytes=50-60,-3      | Accept        | */*     | 206 789
            bytes=0-8,1-9       | Accept        | */*     | 200 0123456789
            bytes=0-1,4-5,50-60 | Accept        | */*     | 200 0123456789
            bytes=50-60,-0      | Accept        | */*     | 416
            bytes=50-60         | If-None-Match | "v1"    | 304
            bytes=0-4           | If-Match      | "v0"    | 412
            bytes=0-4           | If-Match      | W/"v1"  | 412
            bytes=0-4           | If-Match      | "v1"    | 206 01234
            bytes=0-4           | If-Match      | *       | 206 01234
            bytes=0-4,50-60     | If-Range      | "v0"    | 200 0123456789
            """)
    void preconditionsComeFirstAndWhatLiesInTheFileIsServed(
            String range, String header, String value, String expected) {
        Reply reply = app.get("/digits", "Range", range, header, value);

        assertThat(reply.status() + (reply.status() < 300 ? " " + reply.body() : ""))
                .isEqualTo(expected);
    }

    @RestController
    static class App {

        @GetMapping("/digits")
        ResponseEntity<Resource> digits() {
            return Responses.ok().etag("v1").file(new ByteArrayResource("0123456789".getBytes(StandardCharsets.UTF_8)));
        }
    }
}
