package dev.tendril.web.internal.response;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** Writes rows one at a time. Rows are pushed through the stream, as its iterator would buffer a whole flatMap. */
public final class RowWriters {

    /** Spreadsheets skip leading space before they look for a formula, and some take the full-width signs too. */
    private static final Pattern FORMULA =
            Pattern.compile("[\\t\\r\\n]|[\\h\\v]*+[=+\\-@\\uFF1D\\uFF0B\\uFF0D\\uFF20]");

    /** A spreadsheet set to another separator would start a new cell at these, whatever the quotes say. */
    private static final Pattern INNER_FORMULA = Pattern.compile("([;\\t])(?= *+\"*+[=+\\-@])");

    private RowWriters() {}

    public static StreamingResponseBody ndjson(Stream<?> items, JsonMapper json) {
        ObjectWriter writer = oneLine(json);
        return out -> each(items, item -> {
            out.write(writer.writeValueAsBytes(item));
            out.write('\n');
            out.flush();
        });
    }

    static ObjectWriter oneLine(JsonMapper json) {
        return json.writer().without(SerializationFeature.INDENT_OUTPUT);
    }

    public static StreamingResponseBody csv(List<String> headings, Stream<? extends List<?>> rows) {
        return csv(Stream.concat(Stream.of(headings), rows));
    }

    /** Keeps nulls whatever the app's default, since the first row decides the columns. */
    static ObjectWriter forCells(JsonMapper json) {
        return json.rebuild()
                .changeDefaultPropertyInclusion(inclusion -> JsonInclude.Value.ALL_ALWAYS)
                .build()
                .writer()
                .without(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES);
    }

    public static StreamingResponseBody marked(StreamingResponseBody text) {
        return out -> {
            out.write("\uFEFF".getBytes(StandardCharsets.UTF_8));
            text.writeTo(out);
        };
    }

    public static StreamingResponseBody csv(Stream<?> rows, ObjectWriter writer) {

        List<String> columns = new ArrayList<>();
        return csv(rows.sequential().<List<?>>mapMulti((row, lines) -> {
            JsonNode members = writer.valueToTree(row);
            Assert.isTrue(
                    members.isObject(), "A row must be a map or a bean. For others, name the headings and cells.");
            if (columns.isEmpty()) {
                columns.addAll(members.propertyNames());
                lines.accept(columns);
            }
            Assert.isTrue(
                    columns.containsAll(members.propertyNames()),
                    () -> "A row has " + members.propertyNames() + ", but the first had only " + columns);
            lines.accept(
                    columns.stream().map(column -> cell(members.path(column))).toList());
        }));
    }

    private static StreamingResponseBody csv(Stream<? extends List<?>> lines) {
        return out -> {
            Writer csv = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            each(
                    lines,
                    line -> csv.write(
                            line.stream().map(RowWriters::field).collect(Collectors.joining(",", "", "\r\n"))));
            csv.flush();
        };
    }

    private static Object cell(JsonNode node) {
        if (node.isNumber()) {
            return node.numberValue();
        }
        return node.isContainer() ? node.toString() : node.asString("");
    }

    private static String field(@Nullable Object cell) {
        String text = cell instanceof BigDecimal number ? number.toPlainString() : Objects.toString(cell, "");
        if (!(cell instanceof Number)) {
            text = INNER_FORMULA
                    .matcher(FORMULA.matcher(text).lookingAt() ? "'" + text : text)
                    .replaceAll("$1'");
        }
        return text.chars().anyMatch(c -> ",;\"\t\r\n".indexOf(c) >= 0) ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    private static <T> void each(Stream<T> rows, RowAction<T> action) throws IOException {
        try {
            rows.sequential().forEachOrdered(row -> {
                try {
                    action.write(row);
                } catch (IOException ex) {
                    throw new WriteFailed(ex);
                }
            });
        } catch (WriteFailed failed) {
            throw Objects.requireNonNull(failed.getCause());
        }
    }

    private interface RowAction<T> {
        void write(T row) throws IOException;
    }

    private static final class WriteFailed extends UncheckedIOException {

        private static final long serialVersionUID = 1L;

        WriteFailed(IOException cause) {
            super(cause);
        }
    }
}
