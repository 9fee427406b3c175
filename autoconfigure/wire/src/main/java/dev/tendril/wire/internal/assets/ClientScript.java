package dev.tendril.wire.internal.assets;

import dev.tendril.wire.Wire;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.HttpHeaders;
import org.springframework.util.DigestUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.request.ServletWebRequest;

/** The bundled client. Its address carries its version, so browsers may keep it for good. */
public final class ClientScript {

    private static final Pattern GZIP = Pattern.compile("(?i)\\bgzip\\b(?!\\s*;\\s*q=0(\\.0*)?\\s*(,|$))");

    private final Supplier<Content> content = SingletonSupplier.of(Content::load);

    String version() {
        return content.get().version;
    }

    public void serve(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Content script = content.get();
        // During a rolling upgrade, an address of another version must not come to stand for this one.
        boolean current = script.version.equals(request.getParameter("v"));
        response.setHeader(HttpHeaders.CACHE_CONTROL, current ? "public, max-age=31536000, immutable" : "no-cache");
        response.addHeader(HttpHeaders.VARY, HttpHeaders.ACCEPT_ENCODING);
        if (new ServletWebRequest(request, response).checkNotModified("W/\"" + script.version + "\"")) {
            return;
        }
        boolean gzip = GZIP.matcher(Objects.toString(request.getHeader(HttpHeaders.ACCEPT_ENCODING), ""))
                .find();
        if (gzip) {
            response.setHeader(HttpHeaders.CONTENT_ENCODING, "gzip");
        }
        byte[] body = gzip ? script.compressed : script.plain;
        response.setContentType("text/javascript;charset=UTF-8");
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }

    private static final class Content {

        private final byte[] plain;
        private final byte[] compressed;
        private final String version;

        private Content(byte[] plain, byte[] compressed) {
            this.plain = plain;
            this.compressed = compressed;
            this.version = DigestUtils.md5DigestAsHex(plain).substring(0, 12);
        }

        static Content load() {
            ByteArrayOutputStream compressed = new ByteArrayOutputStream();
            try {
                byte[] plain = new ClassPathResource("client.js", Wire.class).getContentAsByteArray();
                try (OutputStream out = new GZIPOutputStream(compressed)) {
                    out.write(plain);
                }
                return new Content(plain, compressed.toByteArray());
            } catch (IOException ex) {
                throw new UncheckedIOException("The wire client is missing from the class path. Build with Maven.", ex);
            }
        }
    }
}
