package dev.tendril.wire.internal.downloads;

import dev.tendril.wire.internal.FileNames;
import dev.tendril.wire.internal.Limits;
import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.core.Exchange;
import dev.tendril.wire.internal.core.Feature;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.InputStreamSource;
import org.springframework.http.MediaType;
import org.springframework.http.MediaTypeFactory;
import org.springframework.util.unit.DataSize;

/** Puts a file into the {@code download} effect, and any more into {@code downloads}. */
public final class Downloads implements Feature {

    private static final String EFFECT = "download";

    private final int maxBytes;

    public Downloads(DataSize maxSize) {
        this.maxBytes = Limits.within("download-size", maxSize.toBytes(), 1, 1 << 30);
    }

    public void offer(ComponentInstance instance, String name, InputStreamSource content, @Nullable MediaType type) {
        Exchange.Reply reply = instance.exchange().reply();
        if (instance.mount() != null || reply == null) {
            throw instance.type().mistake("starts a download as it is mounted.", "Call download from an action.");
        }
        long earlier = reply.body().fileBytes();
        Object encoded;
        try (InputStream in = content.getInputStream()) {
            encoded = reply.body().attach(in, maxBytes);
        } catch (IOException ex) {
            throw new UncheckedIOException(instance.type() + " could not read the file to download.", ex);
        }
        if (reply.body().fileBytes() > maxBytes && earlier > 0) {
            throw Refusal.tooLarge("What this request downloads", maxBytes + " bytes", "download-size");
        }
        if (reply.body().fileBytes() > maxBytes) {
            throw instance.type()
                    .mistake(
                            "starts a download of more than " + maxBytes + " bytes.",
                            "Redirect to a controller that streams it, or raise tendril.wire.max-download-size.");
        }
        String safe = FileNames.safe(name);
        MediaType known =
                type != null ? type : MediaTypeFactory.getMediaType(safe).orElse(MediaType.APPLICATION_OCTET_STREAM);
        Map<String, Object> file = Map.of("name", safe, "content", encoded, "contentType", known.toString());
        if (instance.effects().putIfAbsent(EFFECT, file) != null) {
            instance.addEffect("downloads", file);
        }
    }
}
