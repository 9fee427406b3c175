package dev.tendril.wire.internal.downloads;

import dev.tendril.wire.internal.FileNames;
import dev.tendril.wire.internal.Limits;
import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.core.Feature;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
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
        if (instance.mount() != null) {
            throw instance.type().mistake("starts a download as it is mounted.", "Call download from an action.");
        }
        byte[] bytes;
        try (InputStream in = content.getInputStream()) {
            bytes = in.readNBytes(maxBytes + 1);
        } catch (IOException ex) {
            throw new UncheckedIOException(instance.type() + " could not read the file to download.", ex);
        }
        if (bytes.length > maxBytes) {
            throw instance.type()
                    .mistake(
                            "starts a download of more than " + maxBytes + " bytes.",
                            "Redirect to a controller that streams it, or raise tendril.wire.max-download-size.");
        }
        String safe = FileNames.safe(name);
        MediaType known =
                type != null ? type : MediaTypeFactory.getMediaType(safe).orElse(MediaType.APPLICATION_OCTET_STREAM);
        String encoded = Base64.getEncoder().encodeToString(bytes);
        Map<String, String> file = Map.of("name", safe, "content", encoded, "contentType", known.toString());
        if (instance.effects().putIfAbsent(EFFECT, file) != null) {
            instance.addEffect("downloads", file);
        }
    }
}
