package dev.tendril.wire.internal.assets;

import dev.tendril.wire.Wire;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.HttpHeaders;
import org.springframework.util.DigestUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.request.ServletWebRequest;

/** The bundled client, and its part for navigation. The address carries the version, so browsers may keep it for good. */
public final class ClientScript {

    private static final Pattern GZIP = Pattern.compile("(?i)\\bgzip\\b(?!\\s*;\\s*q=0(\\.0*)?\\s*(,|$))");

    private final Supplier<Content> client = SingletonSupplier.of(() -> new Content("client.js"));
    private final Supplier<Content> navigation = SingletonSupplier.of(() -> new Content("navigate.js"));
    private final Supplier<String> version = SingletonSupplier.of(() -> digest(client) + digest(navigation));

    String version() {
        return version.get();
    }

    public void serve(HttpServletRequest request, HttpServletResponse response) throws IOException {
        // During a rolling upgrade, an address of another version must not come to stand for this one.
        boolean current = version().equals(request.getParameter("v"));
        String part = request.getParameter("part");
        // A part fits only the client that it was built with. Without it, that client has the browser load its pages.
        if (part != null && !(part.equals("navigate") && (current || request.getParameter("v") == null))) {
            response.setStatus(HttpServletResponse.SC_NOT_FOUND);
            return;
        }
        Content script = part == null ? client.get() : navigation.get();
        response.setHeader(HttpHeaders.CACHE_CONTROL, current ? "public, max-age=31536000, immutable" : "no-cache");
        response.addHeader(HttpHeaders.VARY, HttpHeaders.ACCEPT_ENCODING);
        if (new ServletWebRequest(request, response).checkNotModified("W/\"" + version() + "\"")) {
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

    private static String digest(Supplier<Content> script) {
        return DigestUtils.md5DigestAsHex(script.get().plain).substring(0, 8);
    }

    private static final class Content {

        private final byte[] plain;
        private final byte[] compressed;

        Content(String name) {
            this.plain = read(name);
            this.compressed = read(name + ".gz");
        }

        private static byte[] read(String name) {
            try {
                return new ClassPathResource(name, Wire.class).getContentAsByteArray();
            } catch (IOException ex) {
                throw new UncheckedIOException("The wire client is missing from the class path. Build with Maven.", ex);
            }
        }
    }
}
