package dev.tendril.web.internal.error;

import java.util.Map;
import java.util.Objects;
import org.springframework.http.ProblemDetail;
import org.springframework.web.util.HtmlUtils;
import tools.jackson.databind.JsonNode;

/** The page that a browser gets when the app has no error template. */
final class ErrorPage {

    private static final String PAGE = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="color-scheme" content="light dark">
            <title>%1$s</title>
            <style>
            body { font: 1rem/1.5 system-ui, sans-serif; max-width: 42rem; margin: 12vh auto; padding: 0 1.25rem; }
            h1 { font-size: 1.75rem; margin-bottom: .25rem; }
            dt { font-weight: 600; margin-top: .5rem; }
            dd { margin-left: 1rem; white-space: pre-wrap; overflow-wrap: anywhere; }
            </style>
            </head>
            <body><main><h1>%1$s</h1><p>%2$s</p>%3$s</main></body>
            </html>
            """;

    private ErrorPage() {}

    static String of(ProblemDetail problem, JsonNode properties) {
        StringBuilder facts = new StringBuilder();
        append(facts, properties);
        return PAGE.formatted(
                escape(problem.getStatus() + " " + problem.getTitle()),
                escape(Objects.requireNonNullElse(problem.getDetail(), "")),
                facts);
    }

    private static void append(StringBuilder html, JsonNode node) {
        if (node.isObject()) {
            html.append("<dl>");
            for (Map.Entry<String, JsonNode> member : node.properties()) {
                html.append("<dt>").append(escape(member.getKey())).append("</dt><dd>");
                append(html, member.getValue());
                html.append("</dd>");
            }
            html.append("</dl>");
        } else if (node.isArray()) {
            for (JsonNode item : node) {
                append(html.append("<div>"), item);
                html.append("</div>");
            }
        } else if (!node.isNull()) {
            html.append(escape(node.asString()));
        }
    }

    private static String escape(String text) {
        return HtmlUtils.htmlEscape(text, "UTF-8");
    }
}
