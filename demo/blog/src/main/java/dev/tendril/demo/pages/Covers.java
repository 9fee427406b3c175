package dev.tendril.demo.pages;

import dev.tendril.sql.Db;
import dev.tendril.sql.Query;
import dev.tendril.web.Responses;
import dev.tendril.wire.Upload;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;

/** The posts' cover images. They are kept in the database, so that every node has them. */
@Component
class Covers {

    private final Query covers;

    Covers(Db db) {
        this.covers = db.table("covers");
    }

    void add(long postId, Upload image) {
        covers.insert(
                Map.of("post_id", postId, "media_type", image.getMediaType().toString(), "content", image.getBytes()));
    }

    boolean has(long postId) {
        return covers.where("post_id", postId).exists();
    }

    ResponseEntity<byte[]> show(long postId) {
        Map<String, ?> cover = covers.where("post_id", postId).firstOrFail();
        return Responses.ok()
                .contentType(MediaType.valueOf(String.valueOf(cover.get("media_type"))))
                .cache(Duration.ofHours(1))
                .bytes((byte[]) Objects.requireNonNull(cover.get("content")));
    }
}
