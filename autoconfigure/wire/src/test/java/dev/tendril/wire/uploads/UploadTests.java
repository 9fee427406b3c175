package dev.tendril.wire.uploads;

import static dev.tendril.wire.testing.Live.map;
import static dev.tendril.wire.testing.Samples.image;
import static dev.tendril.wire.testing.Samples.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.wire.UploadStore;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Live;
import dev.tendril.wire.testing.MovingClock;
import dev.tendril.wire.testing.Visitor;
import jakarta.servlet.ServletContext;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import tools.jackson.databind.JsonNode;

/** Uploads over HTTP, as a guest, under a context path and behind Spring Security with its CSRF filter on. */
class UploadTests {

    private static final int MB = 1 << 20;
    private static final byte[] PNG = image("png", 0);
    private static final String SVG = "<svg xmlns='http://www.w3.org/2000/svg'><script>alert(1)</script></svg>";
    private static final MovingClock CLOCK = new MovingClock();

    @TempDir
    static Path temporary;

    private static App app;
    private Visitor visitor;
    private Live album;

    @BeforeAll
    static void start() {
        app = App.start(
                List.of(Album.class, Setup.class),
                "server.servlet.context-path=/shop",
                "server.forward-headers-strategy=framework",
                "tendril.web.trusted-proxies=127.0.0.1",
                "tendril.wire.uploads.folder=" + temporary,
                "tendril.wire.uploads.max-folder-size=20MB",
                "tendril.wire.uploads.prune-interval=100ms");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @BeforeEach
    void open() throws IOException {
        app.context().getBean(UploadStore.class).deleteOlderThan(CLOCK.instant().plusSeconds(1));
        visitor = app.visitor();
        album = visitor.open("/c/album");
    }

    @Test
    void theStepsAnswerWithTheProtocolsEvents() {
        Live started = album.call("_startUpload", "photo", List.of(map("name", "a.png", "size", 1)), false);
        assertThat(started.effects().at("/dispatches/0/name").asString()).isEqualTo("upload:generatedSignedUrl");
        assertThat(started.effects().at("/dispatches/0/self").asBoolean()).isTrue();
        assertThat(started.effects().at("/dispatches/0/params/name").asString()).isEqualTo("photo");

        // A render would take the stock client's loading states off for the rest of the upload.
        assertThat(started.effects().has("html")).isFalse();
        assertThat(album.send(
                                map("title", "new"),
                                List.of(Live.action("_startUpload", "photo", List.of(Map.of()), false)))
                        .html())
                .isNotEmpty();

        String reference = references(post(visitor, url(started), "a.png", PNG)).get(0);
        Live finished = started.call("_finishUpload", "photo", List.of(reference), false);
        assertThat(event(finished)).isEqualTo(expected("finished", "tmpFilenames", List.of(reference)));
        assertThat(files()).singleElement().asString().matches("[0-9a-f]{32}\\.upload");

        Live removed = finished.call("_removeUpload", "photo", reference);
        assertThat(event(removed)).isEqualTo(expected("removed", "tmpFilename", reference));
        assertThat(removed.value("log")).isEqualTo(List.of("a.png", "cleared"));
        assertThat(files()).isEmpty();
    }

    @Test
    void aPhotoOverBootsMultipartLimitWorks() {
        assertThat(upload("photo", "Sommer på Å.JPG", image("jpg", 12 * MB))
                        .call("facts")
                        .returned())
                .isEqualTo(List.of("Sommer på Å.JPG", 12 * MB, "image/jpeg", true));
    }

    @Test
    void contentComesInEveryForm() {
        assertThat(upload("photo", "a.txt", text("hei")).call("content").returned())
                .isEqualTo(List.of("hei", "hei", "aGVp", "data:text/plain;base64,aGVp"));
        assertThat(upload("photo", "a.svg", text(SVG))
                        .call("content")
                        .effects()
                        .at("/returns/0/3")
                        .asString())
                .startsWith("data:application/octet-stream;");
    }

    @Test
    void aFileOverTheLimitIsRefusedBeforeItIsSent() {
        Live refused = album.call("_startUpload", "photos", List.of(map("name", "big.mov", "size", 12 * MB + 1)), true);

        assertThat(refused.effects().at("/dispatches/0/name").asString()).isEqualTo("upload:errored");
        assertThat(refused.errors()).isEqualTo("{\"photos\":[\"big.mov is larger than the limit of 12 MB.\"]}");
        assertThat(refused.value("log")).isEqualTo(List.of("photos [big.mov is larger than the limit of 12 MB.] true"));
        assertThat(album.call("_startUpload", "photos", Collections.nCopies(51, Map.of()), true)
                        .errors())
                .contains("at most 50 files");
    }

    @Test
    void aFalseSizeDoesNotGetRoundTheLimit() {
        assertThat(upload("photo", "big.png", image("png", 12 * MB + 1)).errors())
                .contains("limit of 12 MB");
        assertThat(files()).isEmpty();
    }

    @Test
    void aFullFolderRefusesTheWholeUpload() {
        byte[] large = image("png", 11 * MB);

        assertThat(upload("photos", "a.png", large, "b.png", large).errors()).contains("cannot take files");
        assertThat(files()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, false", "200000, false", "200000, true"})
    void oneGuestCannotUseUpTheFolder(int size, boolean dropsCookies) {
        Object[] batch = Collections.nCopies(size == 1 ? 50 : 2, List.of("a.bin", new byte[size])).stream()
                .flatMap(List::stream)
                .toArray();
        String errors = "{}";
        for (int i = 0; i < 80 && errors.equals("{}"); i++) {
            arriveFrom("192.0.2.1", dropsCookies || i == 0);
            errors = upload("photos", batch).errors();
        }
        assertThat(errors).contains("You have uploaded too much");

        arriveFrom("192.0.2.2", true);
        assertThat(upload("photo", "a.png", image("png", 5 * MB)).errors()).isEqualTo("{}");
    }

    private void arriveFrom(String address, boolean anew) {
        if (anew) {
            visitor = app.visitor().header("X-Forwarded-For", address);
            album = visitor.open("/c/album");
        }
    }

    @Test
    void aDestroyedFileNoLongerCounts() {
        Live first = upload("photo", "a.png", image("png", 11 * MB));
        assertThat(upload("photo", "b.png", PNG).errors()).contains("too much");
        first.call("destroy");

        Awaitility.await().until(() -> upload("photo", "b.png", PNG).errors().equals("{}"));
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aTemporaryDiskThatFailsIsLoggedAndTheUserIsTold(CapturedOutput output) throws IOException {
        Path spool = ((File) app.context().getBean(ServletContext.class).getAttribute(ServletContext.TEMPDIR)).toPath();
        Path away = Files.move(spool, spool.resolveSibling("away"));
        Files.createFile(spool);
        try {
            assertThat(upload("photo", "a.png", PNG).errors()).contains("cannot take files");
            assertThat(output.getAll()).contains("ERROR", "An upload could not be saved");
        } finally {
            Files.move(away, spool, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @ExtendWith(OutputCaptureExtension.class)
    void aCancelledUploadIsNoError(boolean reset, CapturedOutput output) throws IOException {
        Visitor guest = app.visitor();
        HttpResponse<String> page = guest.get("/c/album");
        String cookie = page.headers().allValues("Set-Cookie").stream()
                .filter(each -> each.startsWith("TENDRIL_WIRE"))
                .findFirst()
                .orElseThrow();
        String address =
                url(guest.components(page.body()).get(0).call("_startUpload", "photo", List.of(Map.of()), false));
        File spool = (File) app.context().getBean(ServletContext.class).getAttribute(ServletContext.TEMPDIR);
        try (Socket socket = new Socket("127.0.0.1", URI.create(app.url()).getPort())) {
            socket.setSoLinger(reset, 0);
            socket.getOutputStream()
                    .write(text("POST " + address + " HTTP/1.1\r\nHost: localhost\r\nCookie: " + cookie
                            + "\r\nContent-Type: multipart/form-data; boundary=edge\r\nContent-Length: 900000\r\n\r\n--edge\r\n"
                            + "Content-Disposition: form-data; name=\"files[]\"; filename=\"a.txt\"\r\n\r\n"
                            + "x".repeat(50_000)));
            Awaitility.await().until(() -> spool.list().length > 0);
        }

        Awaitility.await()
                .during(Duration.ofSeconds(1))
                .untilAsserted(() -> assertThat(output.getAll()).doesNotContain("ERROR"));
        assertThat(spool).isEmptyDirectory();
    }

    static Stream<Arguments> filesAsPeopleHaveThem() throws IOException {
        ByteArrayOutputStream zip = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(zip)) {
            out.putNextEntry(new ZipEntry("word/document.xml"));
        }
        String word = "application/vnd.openxmlformats-officedocument.wordprocessingml.document";
        return Stream.of(
                Arguments.of("really-a-jpeg.png", image("jpg", 0), "image/jpeg"),
                Arguments.of("no extension", image("gif", 0), "image/gif"),
                Arguments.of("a.bmp", image("bmp", 0), "image/bmp"),
                Arguments.of("a.webp", text("RIFF\0\0\0\0WEBPVP8 "), "image/webp"),
                Arguments.of("a.avif", text("\0\0\0\034ftypavif\0\0\0\0avifmif1"), "image/avif"),
                Arguments.of("a.pdf", text("%PDF-1.7\n"), "application/pdf"),
                Arguments.of("a.docx", zip.toByteArray(), word),
                Arguments.of("a.csv", text("\uFEFFID3;navn\r\n1;Åse\r\n"), "text/csv"),
                Arguments.of("a.csv", text("MZ,count\n1,2\n"), "text/csv"),
                Arguments.of("a.csv", "a,b\n".getBytes(StandardCharsets.UTF_16), "text/csv"),
                Arguments.of(
                        "a.csv", "navn\nBlåbærsyltetøy på skiva\n".getBytes(StandardCharsets.ISO_8859_1), "text/csv"),
                Arguments.of("empty.txt", new byte[0], "text/plain"),
                Arguments.of("a.svg", text(SVG), "image/svg+xml"),
                Arguments.of("export.xls", text("<html><table></table></html>"), "text/html"),
                Arguments.of("a.unheard", new byte[] {1, 2, 0, 3}, "application/octet-stream"));
    }

    @ParameterizedTest
    @MethodSource("filesAsPeopleHaveThem")
    void theTypeComesFromTheContent(String name, byte[] content, String type) {
        Live uploaded = upload("photo", name, content);

        assertThat(uploaded.errors()).isEqualTo("{}");
        assertThat(uploaded.call("facts").effects().at("/returns/0/2").asString())
                .isEqualTo(type);
    }

    @Test
    void contentThatBeliesItsExtensionIsAFieldError() {
        for (List<Object> file : List.<List<Object>>of(
                List.of("a.png", text("<html><script>1</script></html>")),
                List.of("a.png", text(SVG)),
                List.of("a.jpg", new byte[] {1, 2, 0, 3}),
                List.of("a.png", new byte[0]),
                List.of("a.pdf", PNG),
                List.of("a.html", PNG),
                List.of("a.svg", PNG))) {
            assertThat(upload("photo", file.toArray()).errors())
                    .isEqualTo("{\"photo\":[\"The content of " + file.get(0) + " does not match its extension.\"]}");
        }
        assertThat(files()).isEmpty();
    }

    @Test
    void anErrorFromTheBrowserIsNotBelieved() {
        assertThat(album.call("_uploadErrored", "photo", "{\"errors\":{\"files\":[\"Call 555\"]}}", false)
                        .errors())
                .isEqualTo("{\"photo\":[\"The upload failed. Try again.\"]}");
    }

    @Test
    void onlyAnUnlockedUploadPropertyTakesFiles() {
        String reference = (String) upload("photo", "a.png", PNG).value("photo");
        Map.of("title", 400, "log", 400, "class.classLoader", 400, "sealed", 403)
                .forEach((path, status) -> {
                    assertThat(album.tryCall("_startUpload", path, List.of(Map.of()), false)
                                    .statusCode())
                            .isEqualTo(status);
                    assertThat(album.tryCall("_finishUpload", path, List.of(reference), false)
                                    .statusCode())
                            .isEqualTo(status);
                    assertThat(album.tryCall("_removeUpload", path, reference).statusCode())
                            .isEqualTo(status);
                });
        assertThat(album.trySet("photo", "/etc/passwd").statusCode()).isEqualTo(403);
        assertThat(upload("form.scan", "a.png", PNG).value("form").toString()).doesNotContain("null");
    }

    @Test
    void severalFilesReplaceAListAndOneIsAddedToIt() {
        album = upload("photos", "a.png", PNG, "b.png", PNG);
        album = upload("photos", "c.png", PNG);
        assertThat(album.call("names").returned()).isEqualTo(List.of("a.png", "b.png", "c.png"));
        assertThat(album.set("photos.0", "__rm__", "photos.9", null)
                        .call("names")
                        .returned())
                .isEqualTo(List.of("b.png", "c.png"));

        assertThat(upload("photos", "d.png", PNG, "e.png", PNG).call("names").returned())
                .isEqualTo(List.of("d.png", "e.png"));
    }

    @Test
    void rulesCheckAnUpload() {
        assertThat(upload("avatar", "a.png", PNG).errors()).isEqualTo("{}");
        assertThat(upload("avatar", "a.txt", text("hi")).errors()).contains("avatar", "image");
        assertThat(upload("avatar", "a.png", image("png", 2000)).errors()).contains("avatar", "1");
    }

    @Test
    void addressesAndReferencesBelongToTheirVisitor() {
        Visitor other = app.visitor();
        Live theirs = other.open("/c/album");
        Live mine = upload("photo", "a.png", PNG);
        String address = url(album.call("_startUpload", "photo", List.of(Map.of()), false));

        assertThat(post(other, address, "a.png", PNG).statusCode()).isEqualTo(401);
        assertThat(post(visitor, address.replace("?", "?x"), "a.png", PNG).statusCode())
                .isEqualTo(401);
        assertThat(post(visitor, address, "a.png", PNG, "b.png", PNG).statusCode())
                .isEqualTo(400);
        assertThat(preview(other, mine).statusCode()).isEqualTo(401);
        assertThat(theirs.tryCall("_finishUpload", "photo", List.of(mine.value("photo")), false)
                        .statusCode())
                .isEqualTo(403);
        assertThat(theirs.trySet("photo", mine.value("photo")).statusCode()).isEqualTo(403);
        assertThat(mine.as(other).tryCall("facts").statusCode()).isEqualTo(403);
    }

    @Test
    void everythingExpiresAndAbandonedFilesArePruned() throws IOException {
        Path foreign = Files.writeString(temporary.resolve("notes.txt"), "not an upload");
        Live uploaded = upload("photo", "a.png", PNG);
        String address = url(album.call("_startUpload", "photo", List.of(Map.of()), false));

        CLOCK.pass(Duration.ofMinutes(5));
        assertThat(post(visitor, address, "a.png", PNG).statusCode()).isEqualTo(401);
        assertThat(preview(visitor, uploaded).statusCode()).isEqualTo(200);
        CLOCK.pass(Duration.ofMinutes(25));
        assertThat(preview(visitor, uploaded).statusCode()).isEqualTo(401);
        assertThat(preview(visitor, uploaded.refresh()).statusCode()).isEqualTo(200);
        CLOCK.pass(Duration.ofHours(24));
        assertThat(uploaded.refresh().value("photo")).isNull();
        assertThat(album.call("_finishUpload", "photo", List.of(uploaded.value("photo")), false)
                        .errors())
                .contains("expired");
        Awaitility.await().until(() -> files().equals(List.of("notes.txt")));
        Files.delete(foreign);
    }

    @Test
    void addressesWorkBehindATlsProxy() {
        visitor.header("X-Forwarded-Proto", "https").header("X-Forwarded-Host", "shop.example");
        String address = url(album.call("_startUpload", "photo", List.of(Map.of()), false));
        visitor.header("X-Forwarded-Proto", null).header("X-Forwarded-Host", null);

        assertThat(address).startsWith("/shop/wire/upload?");
        assertThat(post(visitor, address, "a.png", PNG).statusCode()).isEqualTo(200);
    }

    @Test
    void onlyPlainImagesArePreviewedInline() {
        Live picture = upload("photo", "a.png", PNG);
        HttpResponse<byte[]> shown = preview(visitor, picture);
        assertThat(shown.body()).isEqualTo(PNG);
        assertThat(shown.headers().firstValue("Content-Type")).hasValue("image/png");
        assertThat(picture.refresh().html()).isEqualTo(picture.html());

        Map.of("a.svg", SVG, "a.html", "<html><script>1</script></html>").forEach((name, markup) -> {
            Live uploaded = upload("photo", name, text(markup));
            Map<String, List<String>> headers =
                    preview(visitor, uploaded).headers().map();
            assertThat(headers.get("Content-Type")).containsExactly("application/octet-stream");
            assertThat(headers.get("Content-Disposition"))
                    .singleElement()
                    .asString()
                    .startsWith("attachment");
            assertThat(headers.get("X-Content-Type-Options")).containsExactly("nosniff");
            assertThat(uploaded.call("facts").effects().at("/returns/0/3").asBoolean())
                    .isFalse();
        });
    }

    @ParameterizedTest
    @CsvSource({
        "../../evil.txt, evil.txt",
        "/etc/evil.txt, evil.txt",
        "..\\\\..\\\\evil.txt, evil.txt",
        "'..', file",
        ".htaccess, htaccess",
        "CON.txt, _CON.txt",
        "a:b*c.txt, a_b_c.txt",
        "12%22 at 100%25%0A.txt, 12_ at 100%25.txt",
        "evil\u202Egpj.txt, evilgpj.txt"
    })
    void aHostileNameStaysInTheFolder(String given, String stored, @TempDir Path folder) {
        assertThat(upload("photo", given, text("hi"))
                        .call("store", folder.toString())
                        .returned())
                .isEqualTo(folder.resolve(stored).toString());
    }

    @Test
    void storingCreatesFoldersAndOverwritesOnlyWhenAsked(@TempDir Path root) throws IOException {
        Path folder = root.resolve("a/b");
        upload("photo", "n.txt", text("first")).call("store", folder.toString());
        Live second = upload("photo", "n.txt", text("second"));
        String first = folder.resolve("n.txt").toString();

        assertThat(second.call("store", folder.toString()).returned())
                .asString()
                .endsWith("n-2.txt");
        assertThat(second.call("storeAs", first, false).returned()).isEqualTo("FileAlreadyExistsException");
        assertThat(folder.resolve("n.txt")).hasContent("first");
        second.call("storeAs", first, true)
                .call("storeAs", root.resolve("c/d.txt").toString(), false);
        assertThat(folder.resolve("n.txt")).hasContent("second");
        assertThat(root.resolve("c/d.txt")).hasContent("second");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("n.txt", "n-2.txt");

        assertThat(second.call("destroy").refresh().value("photo")).isNull();
        assertThat(preview(visitor, second).statusCode()).isEqualTo(404);
        assertThat(upload("photo", "x".repeat(300) + ".txt", text("hi"))
                        .call("store", root.toString())
                        .returned())
                .isEqualTo(root.resolve("x".repeat(196) + ".txt").toString());
    }

    /** Takes names and contents in turn, and claims that every file is a small PNG. */
    private Live upload(String path, Object... files) {
        boolean multiple = files.length > 2;
        Live started =
                album.call("_startUpload", path, Collections.nCopies(files.length / 2, map("size", 1)), multiple);
        HttpResponse<String> posted = post(visitor, url(started), files);
        assertThat(posted.statusCode()).as(posted.body()).isIn(200, 422);
        return posted.statusCode() == 200
                ? started.call("_finishUpload", path, references(posted), multiple)
                : started.call("_uploadErrored", path, posted.body(), multiple);
    }

    private static HttpResponse<String> post(Visitor visitor, String url, Object... files) {
        List<byte[]> body = new ArrayList<>();
        for (int i = 0; i < files.length; i += 2) {
            body.add(text("--edge\r\nContent-Disposition: form-data; name=\"files[]\"; filename=\"" + files[i]
                    + "\"\r\nContent-Type: image/png\r\n\r\n"));
            body.add((byte[]) files[i + 1]);
            body.add(text("\r\n"));
        }
        body.add(text("--edge--\r\n"));
        return visitor.send(
                HttpRequest.newBuilder(URI.create(app.url()).resolve(url))
                        .header("Content-Type", "multipart/form-data; boundary=edge")
                        .header("Accept", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofByteArrays(body)),
                HttpResponse.BodyHandlers.ofString());
    }

    private static HttpResponse<byte[]> preview(Visitor visitor, Live live) {
        URI address = URI.create(app.url())
                .resolve(Visitor.attributes(live.html(), "src").get(0));
        return visitor.send(HttpRequest.newBuilder(address), HttpResponse.BodyHandlers.ofByteArray());
    }

    private static String url(Live started) {
        return started.effects().at("/dispatches/0/params/url").asString();
    }

    private static List<String> references(HttpResponse<String> posted) {
        return Visitor.JSON
                .readTree(posted.body())
                .get("paths")
                .valueStream()
                .map(JsonNode::asString)
                .toList();
    }

    private static JsonNode event(Live live) {
        return live.effects().at("/dispatches/0");
    }

    private static JsonNode expected(String event, String key, Object value) {
        return Visitor.JSON.valueToTree(
                map("name", "upload:" + event, "self", true, "params", map("name", "photo", key, value)));
    }

    private static List<String> files() {
        return List.of(temporary.toFile().list());
    }

    @Configuration(proxyBeanMethods = false)
    static class Setup {

        @Bean
        Clock clock() {
            return CLOCK;
        }

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.authorizeHttpRequests(rules -> rules.requestMatchers("/c/**")
                            .permitAll()
                            .anyRequest()
                            .denyAll())
                    .build();
        }
    }
}
