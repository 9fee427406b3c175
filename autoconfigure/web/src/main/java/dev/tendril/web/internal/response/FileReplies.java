package dev.tendril.web.internal.response;

import dev.tendril.web.error.NotFoundException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.InputStreamResource;
import org.springframework.core.io.Resource;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.MediaTypeFactory;

/** Finds files safely, and describes them in headers. Spring MVC then serves them and their ranges. */
public final class FileReplies {

    private static final int MAX_NAME_LENGTH = 200;

    private FileReplies() {}

    public static Path resolve(Path root, String name) {
        String relative = name.startsWith("/") ? name.substring(1) : name;
        // Dot files, such as .env, are refused along with the two dot segments.
        if (Arrays.stream(relative.split("/", -1))
                .anyMatch(part -> part.isEmpty() || part.startsWith(".") || part.contains("\\"))) {
            throw missing(null);
        }
        try {
            Path base = root.toRealPath();
            Path file = base.resolve(relative).toRealPath();
            if (file.startsWith(base)) {
                return file;
            }
        } catch (IOException | InvalidPathException ex) {
            throw missing(ex);
        }
        throw missing(null);
    }

    /** Fills in the headers that are not set yet, and returns what to hand to MVC. */
    public static Reply prepare(
            Resource file, String name, boolean attachment, HttpStatusCode status, HttpHeaders headers) {
        if (!file.isReadable()) {
            throw missing(null);
        }
        if (headers.getContentType() == null) {
            MediaTypeFactory.getMediaType(file)
                    .or(() -> MediaTypeFactory.getMediaType(name))
                    .ifPresent(headers::setContentType);
        }
        MediaType type = headers.getContentType();
        if (!attachment && type != null && type.getSubtype().matches(".*(html|xml|xsl)")) {
            // An uploaded page or SVG would otherwise run its scripts as this site.
            headers.putIfAbsent("Content-Security-Policy", List.of("sandbox"));
        }
        if (file.isOpen()) {
            return new Reply(status, new InputStreamResource(file));
        }
        try {
            long length = file.contentLength();
            addValidators(file, length, headers);
            HttpServletRequest request = Exchange.requestOrNull();
            return status.value() == 200 && request != null
                    ? FileRanges.select(file, length, headers, request)
                    : new Reply(status, file);
        } catch (IOException ex) {
            throw missing(ex);
        }
    }

    public static ContentDisposition disposition(boolean attachment, @Nullable String name) {
        ContentDisposition.Builder builder = attachment ? ContentDisposition.attachment() : ContentDisposition.inline();
        if (name == null) {
            return builder.build();
        }
        // Controls, direction marks that disguise an extension, and what a path or a quoted string gives a meaning to.
        String safe = name.replaceAll("[\\p{Cc}\\p{Cs}\\u202A-\\u202E\\u2066-\\u2069/\\\\\"]", "_")
                .strip();
        if (safe.codePointCount(0, safe.length()) > MAX_NAME_LENGTH) {
            safe = safe.substring(0, safe.offsetByCodePoints(0, MAX_NAME_LENGTH - 20))
                    + safe.substring(safe.offsetByCodePoints(safe.length(), -20));
        }
        boolean plain = safe.matches("[\\x20-\\x7E&&[^%]]*");
        return builder.filename(safe.isEmpty() ? "file" : safe, plain ? null : StandardCharsets.UTF_8)
                .build();
    }

    private static void addValidators(Resource file, long length, HttpHeaders headers) {
        long modified = lastModified(file);
        if (modified > 0 && headers.getETag() == null) {
            headers.setETag("\"" + Long.toHexString(length) + "-" + Long.toHexString(modified) + "\"");
        }
        if (modified > 0 && headers.getLastModified() < 0) {
            headers.setLastModified(modified);
        }
    }

    private static long lastModified(Resource file) {
        try {
            return file.lastModified();
        } catch (IOException notOnDisk) {
            return 0;
        }
    }

    private static NotFoundException missing(@Nullable Exception cause) {
        return new NotFoundException("There is no such file.", cause);
    }

    /** What to hand to MVC. */
    public record Reply(HttpStatusCode status, Resource body) {}
}
