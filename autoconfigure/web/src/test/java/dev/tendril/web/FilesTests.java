package dev.tendril.web;

import static dev.tendril.web.SharedApp.APP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.web.RunningApp.Reply;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;
import org.springframework.http.ContentDisposition;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.util.UriUtils;

class FilesTests {

    private static final String DIGITS = "/app/files?name=docs/digits.txt";

    @TempDir
    private static Path folder;

    @BeforeAll
    static void createFiles() throws IOException {
        Path root = Files.createDirectories(folder.resolve("public/docs")).getParent();
        Files.writeString(root.resolve("docs/digits.txt"), "0123456789");
        Files.writeString(root.resolve("empty.bin"), "");
        Files.writeString(root.resolve("page.svg"), "<svg/>");
        Files.writeString(root.resolve(".env"), "secret");
        Files.writeString(folder.resolve("secret.txt"), "secret");
        Files.writeString(Files.createDirectory(folder.resolve("public-not")).resolve("a.txt"), "secret");
        Files.createSymbolicLink(root.resolve("out.txt"), folder.resolve("secret.txt"));
        Files.createSymbolicLink(root.resolve("beside"), folder.resolve("public-not"));
        Files.createSymbolicLink(root.resolve("latest.txt"), root.resolve("docs/digits.txt"));
    }

    @Test
    void aFileHasItsTypeLengthAndVersion() {
        Reply reply = APP.get(DIGITS);
        assertThat(reply.body()).isEqualTo("0123456789");
        assertThat(Stream.of(
                                "Content-Type",
                                "Content-Length",
                                "Accept-Ranges",
                                "Content-Disposition",
                                "X-Content-Type-Options")
                        .map(reply::header))
                .containsExactly("text/plain", "10", "bytes", "inline; filename=\"digits.txt\"", "nosniff");
        assertThat(APP.get(DIGITS, "If-None-Match", reply.header("ETag")).status())
                .isEqualTo(304);
        assertThat(APP.get(DIGITS, "If-Modified-Since", reply.header("Last-Modified"))
                        .status())
                .isEqualTo(304);
        assertThat(APP.send("HEAD", DIGITS, "").header("Content-Length")).isEqualTo("10");
        assertThat(APP.get("/app/files?name=empty.bin").header("Content-Length"))
                .isEqualTo("0");
    }

    @ParameterizedTest
    @CsvSource({
        "bytes=2-4, 206, bytes 2-4/10, 234",
        "bytes=8-, 206, bytes 8-9/10, 89",
        "bytes=-3, 206, bytes 7-9/10, 789",
        "bytes=9-99, 206, bytes 9-9/10, 9",
        "lines=1-2, 200, '', 0123456789",
        "bytes=5-2, 200, '', 0123456789"
    })
    void ranges(String range, int status, String contentRange, String body) {
        Reply reply = APP.get(DIGITS, "Range", range);
        assertThat(List.of(reply.status(), reply.header("Content-Range"), reply.body()))
                .containsExactly(status, contentRange, body);
    }

    @Test
    void aRangeOutsideTheFileIs416WithoutTheFile() {
        Reply reply = APP.get(DIGITS, "Range", "bytes=10-");
        assertThat(reply.status()).isEqualTo(416);
        assertThat(reply.header("Content-Range")).isEqualTo("bytes */10");
        assertThat(reply.body()).doesNotContain("0123456789");
    }

    @Test
    void severalRangesAndAResumeOfAChangedFile() {
        assertThat(APP.get(DIGITS, "Range", "bytes=0-1,8-9").body()).contains("bytes 0-1/10", "bytes 8-9/10");
        assertThat(APP.get(
                                DIGITS,
                                "Range",
                                "bytes=8-",
                                "If-Range",
                                APP.get(DIGITS).header("ETag"))
                        .body())
                .isEqualTo("89");
        assertThat(APP.get(DIGITS, "Range", "bytes=80-", "If-Range", "\"older\"")
                        .body())
                .isEqualTo("0123456789");
    }

    @Test
    void aDownloadMayHaveAnyName() {
        assertThat(disposition("Übersicht 日本 100%.txt").getFilename()).isEqualTo("Übersicht 日本 100%.txt");
        assertThat(disposition("../a\"; filename=\"b\r\nX: 1\u202Etxt.exe").getFilename())
                .isEqualTo(".._a_; filename=_b__X: 1_txt.exe");
        assertThat(disposition("😀".repeat(500) + ".txt").getFilename())
                .hasSizeLessThan(401)
                .endsWith("😀.txt");
        assertThat(APP.get("/app/download").header("Content-Disposition"))
                .isEqualTo("attachment; filename=\"digits.txt\"");
    }

    @Test
    void markupThatIsShownInlineCannotRunScripts() {
        assertThat(APP.get("/app/files?name=page.svg").header("Content-Security-Policy"))
                .isEqualTo("sandbox");
        assertThat(APP.get(DIGITS).header("Content-Security-Policy")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../secret.txt",
                "docs/../../secret.txt",
                "..\\secret.txt",
                "%2e%2e/secret.txt",
                "../public-not/a.txt",
                "out.txt",
                "beside/a.txt",
                ".env",
                "docs",
                "",
                "docs/digits.txt/",
                "docs/digits.txt\0",
                "missing.txt",
                "/ABSOLUTE",
                "ABSOLUTE"
            })
    void aNameCannotLeaveTheRoot(String name) {
        String target = name.replace("ABSOLUTE", folder.resolve("secret.txt").toString());
        Reply reply = APP.get("/app/files?name=" + UriUtils.encode(target, StandardCharsets.UTF_8));
        assertThat(reply.status()).isEqualTo(404);
        assertThat(reply.at("/detail")).isEqualTo("There is no such file.");
    }

    @Test
    void aLinkWithinTheRootIsFollowed() {
        assertThat(APP.get("/app/files?name=/latest.txt").header("Content-Disposition"))
                .contains("latest.txt");
    }

    @Test
    void aResourceInMemoryHasRangesToo() {
        Reply reply = APP.get("/app/memory", "Range", "bytes=1-1");
        assertThat(reply.body()).isEqualTo("b");
        assertThat(reply.header("Content-Type")).isEqualTo("application/pdf");
    }

    private static ContentDisposition disposition(String name) {
        String header = APP.get("/app/download?as=" + UriUtils.encode(name, StandardCharsets.UTF_8))
                .header("Content-Disposition");
        assertThat(header).startsWith("attachment").matches("[ -~]+");
        return ContentDisposition.parse(header);
    }

    @RestController
    static class Handlers {

        @GetMapping("/files")
        ResponseEntity<Resource> file(@RequestParam String name) {
            return Responses.ok().fileUnder(folder.resolve("public"), name);
        }

        @GetMapping("/download")
        ResponseEntity<Resource> download(@RequestParam Optional<String> as) {
            Path file = folder.resolve("public/docs/digits.txt");
            return as.isPresent()
                    ? Responses.ok().attachment(as.get()).file(file)
                    : Responses.ok().download(file);
        }

        @GetMapping("/memory")
        ResponseEntity<Resource> memory() {
            return Responses.ok().inline("a.pdf").file(new ByteArrayResource("abc".getBytes(StandardCharsets.UTF_8)));
        }
    }
}
