package dev.tendril.auth.internal.endpoint;

import dev.tendril.auth.internal.Exchange;
import dev.tendril.web.error.AppException;
import dev.tendril.web.error.BadRequestException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.http.HttpStatus;
import org.springframework.web.util.UriComponentsBuilder;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** Reads the fields of a request's body, which is JSON or a form. */
public final class Input {

    private static final int MAX_BYTES = 16 * 1024;
    private static final int MAX_FIELDS = 100;
    private static final JsonMapper JSON = JsonMapper.builder().build();

    private Input() {}

    /** A scalar as text. Anything else counts as missing. */
    public static String text(Map<String, ?> input, String name) {
        Object value = input.get(name);
        return value instanceof CharSequence || value instanceof Number || value instanceof Boolean
                ? value.toString()
                : "";
    }

    static Map<String, Object> of(Exchange exchange) throws IOException {
        HttpServletRequest request = exchange.request();
        if (request.getContentLengthLong() > MAX_BYTES) {
            throw tooLarge();
        }
        return exchange.isForm() ? form(request) : json(request.getInputStream().readNBytes(MAX_BYTES + 1));
    }

    /** A field that is also in the address does not count, since addresses end up in logs. */
    private static Map<String, Object> form(HttpServletRequest request) {
        // A chunked body has no length to go by, and the container has read it by now.
        Map<String, String[]> sent = request.getParameterMap();
        long size = sent.entrySet().stream()
                .mapToLong(field -> Arrays.stream(field.getValue())
                        .mapToLong(value -> field.getKey().length() + value.length() + 2L)
                        .sum())
                .sum();
        if (size > MAX_BYTES || sent.size() > MAX_FIELDS) {
            throw tooLarge();
        }
        Set<String> inAddress = UriComponentsBuilder.newInstance()
                .query(request.getQueryString())
                .build()
                .getQueryParams()
                .keySet();
        Map<String, Object> fields = new HashMap<>();
        sent.forEach((name, values) -> {
            if (values.length > 0 && !inAddress.contains(name)) {
                // The last, as a checkbox follows the hidden field that stands in for it.
                fields.put(name, name.equals("scopes") ? List.of(values) : values[values.length - 1]);
            }
        });
        return fields;
    }

    private static Map<String, Object> json(byte[] body) {
        if (body.length > MAX_BYTES) {
            throw tooLarge();
        }
        Map<String, Object> fields = new HashMap<>();
        try {
            Object parsed = body.length == 0 ? Map.of() : JSON.readValue(body, Object.class);
            if (parsed instanceof Map<?, ?> object) {
                object.forEach((name, value) -> fields.compute(String.valueOf(name), (key, old) -> value));
                return fields;
            }
        } catch (JacksonException ex) {
            // Its message quotes the body, password and all, so it goes no further.
            throw new BadRequestException("The body is not valid JSON.").code("malformed_body");
        }
        throw new BadRequestException("The body must be a JSON object.").code("malformed_body");
    }

    private static AppException tooLarge() {
        return new AppException(
                HttpStatus.CONTENT_TOO_LARGE, "The body may have at most 16 KB, and a form 100 fields.");
    }
}
