package dev.tendril.web.internal.error;

import dev.tendril.web.error.ErrorFormatter;
import dev.tendril.web.internal.XmlText;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import tools.jackson.databind.json.JsonMapper;

/** Writes a problem as JSON, XML or the built-in page. */
public final class ProblemWriter {

    private static final Log logger = LogFactory.getLog(ProblemWriter.class);

    private final JsonMapper json;
    private final @Nullable ErrorFormatter formatter;

    public ProblemWriter(JsonMapper json, @Nullable ErrorFormatter formatter) {
        this.json = json;
        this.formatter = formatter;
    }

    void write(HttpServletRequest request, HttpServletResponse response, Problems.Report report) throws IOException {
        ProblemDetail problem = report.problem();
        Representation representation = report.representation();
        Body body;
        try {
            body = render(request, problem, representation, formatter);
        } catch (RuntimeException ex) {
            logger.error("An error's details or its formatter failed, so it is sent without them", ex);
            ProblemDetail plain = new ProblemDetail(problem) {};
            plain.setProperties(null);
            body = render(request, plain, representation, null);
        }
        response.setContentType(body.type());
        byte[] bytes = body.text().getBytes(StandardCharsets.UTF_8);
        response.setContentLength(bytes.length);
        try {
            response.getOutputStream().write(bytes);
        } catch (IllegalStateException writerInUse) {
            // Only a reset frees the stream once a handler has taken the writer, and it takes the headers with it.
            Map<String, List<String>> headers = new LinkedHashMap<>();
            response.getHeaderNames().forEach(name -> headers.put(name, List.copyOf(response.getHeaders(name))));
            response.reset();
            response.setStatus(problem.getStatus());
            headers.forEach((name, values) -> setHeader(response, name, values));
            response.setContentType(body.type());
            response.getOutputStream().write(bytes);
        }
    }

    static void setHeader(HttpServletResponse response, String name, List<String> values) {
        for (int i = 0; i < values.size(); i++) {
            if (i == 0) {
                response.setHeader(name, values.get(i));
            } else {
                response.addHeader(name, values.get(i));
            }
        }
    }

    private Body render(
            HttpServletRequest request,
            ProblemDetail problem,
            Representation representation,
            @Nullable ErrorFormatter shape) {
        if (representation == Representation.HTML) {
            Map<String, @Nullable Object> facts = new LinkedHashMap<>(properties(problem));
            facts.remove("code");
            return new Body("text/html;charset=UTF-8", ErrorPage.of(problem, json.valueToTree(facts)));
        }
        Object document = shape != null ? shape.format(problem, request) : document(problem);
        if (representation == Representation.JSON) {
            return new Body(
                    shape != null ? MediaType.APPLICATION_JSON_VALUE : MediaType.APPLICATION_PROBLEM_JSON_VALUE,
                    json.writeValueAsString(document));
        }
        return shape != null
                ? new Body(MediaType.APPLICATION_XML_VALUE, XmlText.of("response", null, json.valueToTree(document)))
                : new Body(
                        MediaType.APPLICATION_PROBLEM_XML_VALUE,
                        XmlText.of("problem", "urn:ietf:rfc:7807", json.valueToTree(document)));
    }

    private static Map<String, @Nullable Object> document(ProblemDetail problem) {
        Map<String, @Nullable Object> document = new LinkedHashMap<>();
        document.put("type", Objects.toString(problem.getType(), "about:blank"));
        document.put("title", problem.getTitle());
        document.put("status", problem.getStatus());
        document.put("detail", problem.getDetail() != null ? problem.getDetail() : problem.getTitle());
        document.put("instance", String.valueOf(problem.getInstance()));
        properties(problem).forEach(document::putIfAbsent);
        return document;
    }

    private static Map<String, @Nullable Object> properties(ProblemDetail problem) {
        Map<String, @Nullable Object> properties = new LinkedHashMap<>();
        if (problem.getProperties() != null) {
            properties.putAll(problem.getProperties());
        }
        return properties;
    }

    private record Body(String type, String text) {}
}
