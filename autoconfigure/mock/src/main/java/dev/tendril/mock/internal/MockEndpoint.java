package dev.tendril.mock.internal;

import dev.tendril.mock.InvalidTemplateException;
import dev.tendril.mock.MockData;
import dev.tendril.mock.MockTemplate;
import dev.tendril.mock.Mocks;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsConfigurationSource;
import tools.jackson.databind.json.JsonMapper;

/**
 * Serves mock data. Everything that can be refused is checked before the first byte.
 *
 * @param named the template of a fake route; null where the request brings its own
 */
public record MockEndpoint(
        Mocks mock,
        Limits limits,
        @Nullable CorsConfiguration cors,
        @Nullable Map<String, @Nullable Object> named) implements HttpRequestHandler, CorsConfigurationSource {

    public static final String SEED_HEADER = "X-Mock-Seed";

    private static final List<String> OVERRIDES = List.of("$num", "$seed", "$locale", "$format");
    private static final List<String> METHODS = List.of("GET", "HEAD", "POST");

    private enum Format {
        JSON("application/json"),
        NDJSON("application/x-ndjson"),
        CSV("text/csv;charset=UTF-8");

        private final String type;

        Format(String type) {
            this.type = type;
        }
    }

    @Override
    public @Nullable CorsConfiguration getCorsConfiguration(HttpServletRequest request) {
        return cors;
    }

    @Override
    public void handleRequest(HttpServletRequest request, HttpServletResponse response) throws IOException {
        response.setHeader("X-Content-Type-Options", "nosniff");
        try {
            if (!METHODS.contains(request.getMethod())) {
                response.setHeader("Allow", String.join(", ", METHODS));
                throw new Refusal(405, "Use GET or POST.");
            }
            Map<String, @Nullable Object> template = template(request);
            Format format = format(template.remove("$format"), request);
            MockTemplate compiled = mock.compile(template);
            limits.check(compiled.size());
            int memory = limits.memory().take(compiled.size());
            try {
                send(compiled.generate().verify(), format, request, response);
            } finally {
                limits.memory().giveBack(memory);
            }
        } catch (InvalidTemplateException | Refusal ex) {
            if (response.getContentType() != null) {
                // Rows have been written, so the response can only be cut short.
                throw ex;
            }
            refuse(response, ex instanceof Refusal refusal ? refusal.status : 400, String.valueOf(ex.getMessage()));
        }
    }

    private static void send(MockData data, Format format, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        response.setContentType(format.type);
        response.setHeader(SEED_HEADER, String.valueOf(data.seed()));
        response.setHeader("Cache-Control", "no-store");
        if (!request.getMethod().equals("HEAD")) {
            switch (format) {
                case JSON -> data.writeJson(response.getOutputStream());
                case NDJSON -> data.writeNdjson(response.getOutputStream());
                case CSV -> data.writeCsv(response.getOutputStream());
            }
        }
    }

    /** The body or the named template, with the query string over it. A fake route passes over its other parameters. */
    private Map<String, @Nullable Object> template(HttpServletRequest request) throws IOException {
        Map<String, @Nullable Object> template = new LinkedHashMap<>();
        Map<?, ?> base = named != null ? named : body(request);
        base.forEach((key, value) -> template.put(canonical(String.valueOf(key)), value));
        // Not getParameter, which would consume a body that a client sent with a form's content type.
        for (String pair : StringUtils.tokenizeToStringArray(request.getQueryString(), "&")) {
            String[] parts = pair.split("=", 2);
            String name = canonical(decode(parts[0]));
            if (named == null || OVERRIDES.contains(name)) {
                template.put(name, parts.length == 2 ? decode(parts[1]) : "");
            }
        }
        return template;
    }

    private Map<?, ?> body(HttpServletRequest request) throws IOException {
        limits.checkBody(request.getContentLengthLong());
        byte[] body = request.getMethod().equals("POST")
                ? request.getInputStream().readNBytes(limits.bodyBytes() + 1)
                : new byte[0];
        limits.checkBody(body.length);
        if (body.length == 0 && request.getMethod().equals("POST") && request.getContentLengthLong() > 0) {
            throw new Refusal(415, "Send the template with the content type application/json.");
        }
        return body.length == 0 ? Map.of() : Mocks.read(body);
    }

    private static String canonical(String name) {
        return OVERRIDES.stream()
                .filter(name.strip()::equalsIgnoreCase)
                .findAny()
                .orElse(name);
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException ex) {
            throw new InvalidTemplateException("The query string has a % that starts no escape. Write it as %25.", ex);
        }
    }

    private static Format format(@Nullable Object asked, HttpServletRequest request) {
        if (asked != null) {
            return Arrays.stream(Format.values())
                    .filter(format ->
                            format.name().equalsIgnoreCase(asked.toString().strip()))
                    .findAny()
                    .orElseThrow(() -> new InvalidTemplateException("$format is json, ndjson or csv."));
        }
        try {
            return MediaType.parseMediaTypes(request.getHeader("Accept")).stream()
                    .filter(type -> type.getQualityValue() > 0)
                    .sorted(Comparator.comparingDouble(MediaType::getQualityValue)
                            .reversed())
                    .flatMap(type -> Arrays.stream(Format.values())
                            .filter(format -> type.includes(MediaType.valueOf(format.type))))
                    .findFirst()
                    .orElse(Format.JSON);
        } catch (InvalidMediaTypeException ex) {
            return Format.JSON;
        }
    }

    private static void refuse(HttpServletResponse response, int status, String detail) throws IOException {
        Map<String, Object> problem = new LinkedHashMap<>();
        problem.put("type", "about:blank");
        problem.put("title", HttpStatus.valueOf(status).getReasonPhrase());
        problem.put("status", status);
        problem.put("detail", detail);
        response.setStatus(status);
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.getOutputStream().write(JsonMapper.shared().writeValueAsBytes(problem));
    }
}
