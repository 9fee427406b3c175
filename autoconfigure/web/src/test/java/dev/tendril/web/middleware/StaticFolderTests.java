package dev.tendril.web.middleware;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.web.RunningApp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A folder on disk is reached through a file URL, which has its own rules for escapes, spaces and queries. */
class StaticFolderTests {

    private static RunningApp app;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("admin")).resolve("report.txt"), "secret");
        Files.writeString(folder.resolve("exact.txt"), "secret");
        app = RunningApp.start(
                SampleMiddleware.PlanMiddleware.class,
                "spring.web.resources.static-locations=" + folder.toUri(),
                "tendril.web.routes[0].path=/admin/**",
                "tendril.web.routes[0].middleware=plan:pro",
                "tendril.web.routes[1].path=/exact.txt",
                "tendril.web.routes[1].middleware=plan:pro");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void theFolderIsServedToThoseWhoPass() {
        assertThat(app.get("/admin/report.txt", "X-Plan", "pro").body()).isEqualTo("secret");
        assertThat(app.get("/100%25%20sure%3F.txt").status()).isEqualTo(404);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/%2561dmin/report.txt",
                "/admin%252Freport.txt",
                "/%20admin/report.txt",
                "/%09admin/report.txt",
                "/exact%252Etxt",
                "/exact.txt%20",
                "/exact.txt%0A",
                "/exact.txt%3F",
                "/exact.txt%3Fa/b",
                "/exact.txt%23",
                "/exact.txt//",
                "/exact.txt/.",
                "/exact.txt%252F",
                "/exact.txt/%20",
                "/exact.txt;a/;b",
                "/file:admin/report.txt",
                "/url:admin/report.txt",
                "/file%3Aadmin/report.txt"
            })
    void noOtherSpellingReachesAGuardedFile(String path) {
        assertThat(app.get(path).status()).isIn(400, 403, 404);
    }
}
