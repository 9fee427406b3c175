package dev.tendril.web.internal.once;

import dev.tendril.web.error.AppException;
import dev.tendril.web.error.BadRequestException;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URLDecoder;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/** A request whose body has been read. The container no longer parses a form from that, so this does. */
final class BufferedRequest extends HttpServletRequestWrapper {

    private static final int MAX_FIELDS = 10_000;

    private final Map<String, String[]> parameters;
    private final Body body;
    private @Nullable BufferedReader reader;

    BufferedRequest(HttpServletRequest request, byte[] body, boolean form) {
        super(request);
        this.body = new Body(new ByteArrayInputStream(body));
        this.parameters = form ? withFields(request, body) : request.getParameterMap();
    }

    private static Map<String, String[]> withFields(HttpServletRequest request, byte[] body) {
        MultiValueMap<String, String> fields = new LinkedMultiValueMap<>();
        request.getParameterMap().forEach((name, values) -> fields.addAll(name, List.of(values)));
        try {
            Charset charset = Charset.forName(encodingOf(request));
            String[] pairs = new String(body, charset).split("&", MAX_FIELDS + 1);
            if (pairs.length > MAX_FIELDS) {
                throw new AppException(
                        HttpStatus.CONTENT_TOO_LARGE, "A form may have up to " + MAX_FIELDS + " fields.");
            }
            for (String pair : pairs) {
                String[] parts = pair.split("=", 2);
                if (!parts[0].isEmpty()) {
                    fields.add(
                            URLDecoder.decode(parts[0], charset),
                            parts.length > 1 ? URLDecoder.decode(parts[1], charset) : "");
                }
            }
        } catch (IllegalArgumentException ex) {
            throw new BadRequestException("The form has an unknown charset, or a % that starts no escape.", ex);
        }
        Map<String, String[]> all = new LinkedHashMap<>();
        fields.forEach((name, values) -> all.put(name, values.toArray(String[]::new)));
        return Collections.unmodifiableMap(all);
    }

    private static String encodingOf(HttpServletRequest request) {
        return Objects.requireNonNullElse(request.getCharacterEncoding(), "UTF-8");
    }

    @Override
    public ServletInputStream getInputStream() {
        return body;
    }

    @Override
    public BufferedReader getReader() throws IOException {
        if (reader == null) {
            reader = new BufferedReader(new InputStreamReader(body, encodingOf(this)));
        }
        return reader;
    }

    @Override
    public Map<String, String[]> getParameterMap() {
        return parameters;
    }

    @Override
    public Enumeration<String> getParameterNames() {
        return Collections.enumeration(parameters.keySet());
    }

    @Override
    public String @Nullable [] getParameterValues(String name) {
        return parameters.get(name);
    }

    @Override
    public @Nullable String getParameter(String name) {
        String[] values = parameters.get(name);
        return values == null || values.length == 0 ? null : values[0];
    }

    private static final class Body extends ServletInputStream {

        private final ByteArrayInputStream bytes;

        Body(ByteArrayInputStream bytes) {
            this.bytes = bytes;
        }

        @Override
        public int read() {
            return bytes.read();
        }

        @Override
        public int read(byte[] buffer, int offset, int length) {
            return bytes.read(buffer, offset, length);
        }

        @Override
        public boolean isFinished() {
            return bytes.available() == 0;
        }

        @Override
        public boolean isReady() {
            return true;
        }

        @Override
        public void setReadListener(ReadListener listener) {
            try {
                listener.onDataAvailable();
                listener.onAllDataRead();
            } catch (IOException ex) {
                listener.onError(ex);
            }
        }
    }
}
