package dev.tendril.wire.uploads;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Live;
import dev.tendril.wire.testing.MovingClock;
import dev.tendril.wire.testing.Visitor;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.core.io.ClassPathResource;

/** The cookie, token, snapshot and file here were written by version 1. Never write them anew: add the next version's. */
class StoredFormatTests {

    private static final String COOKIE = "TENDRIL_WIRE=0123456789abcdef0123456789abcdef";
    private static final String TOKEN =
            "9404f7f09b86d55bf0095446091d79d2.90face7278679d98f83121ec4e0683ad7085ec37c10ee1242d04daba298083b7";

    @Test
    void aPageOfVersionOneStillWorksWithItsUpload(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("c0278fc272bb4c3b9d88f147a7bcf907.upload"), "hei");
        Files.setLastModifiedTime(file, FileTime.from(new MovingClock().instant()));
        String snapshot = new ClassPathResource("formats/snapshot-1.json")
                .getContentAsString(StandardCharsets.US_ASCII)
                .strip();

        try (App app = App.start(
                List.of(Album.class, MovingClock.class), App.NO_SECURITY, "tendril.wire.uploads.folder=" + folder)) {
            Visitor visitor = app.visitor().header("Cookie", COOKIE);
            visitor.get("/c/album");
            Map<String, Object> entry = Map.of(
                    "snapshot",
                    snapshot,
                    "updates",
                    Map.of(),
                    "calls",
                    List.of(Live.action("facts"), Live.action("content")));
            HttpResponse<String> reply = visitor.post(
                    Visitor.JSON.writeValueAsString(Map.of("_token", TOKEN, "components", List.of(entry))));

            assertThat(reply.body()).contains("[\"a.txt\",3,\"text/plain\",false]", "[\"hei\",", "Sommer");
        }
    }
}
