package dev.tendril.mock;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes rows as CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
final class MockCsv {

    /** A formula sign where a cell starts, or would start for a spreadsheet that splits at semicolons or tabs. */
    private static final Pattern FORMULA = Pattern.compile("(^|[;\\t])(?=[ \"]{0,100}[=+@-])|^(?=[\\t\\r\\n])");

    private MockCsv() {}

    static void write(Node.Struct shape, Iterator<Map<String, @Nullable Object>> rows, OutputStream out)
            throws IOException {
        List<List<String>> columns = columns(shape, List.of());
        Writer csv = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        line(csv, columns, path -> cell(String.join(".", path)));
        while (rows.hasNext()) {
            Map<String, @Nullable Object> row = rows.next();
            line(csv, columns, path -> cell(at(row, path)));
        }
        csv.flush();
    }

    private static void line(Writer csv, List<List<String>> columns, Function<List<String>, String> cells)
            throws IOException {
        String line = columns.stream().map(cells).collect(Collectors.joining(","));
        csv.append(line.isEmpty() ? "\"\"" : line).append("\r\n");
    }

    private static List<List<String>> columns(Node.Struct struct, List<String> above) {
        List<List<String>> columns = new ArrayList<>();
        for (int i = 0; i < struct.names().size(); i++) {
            List<String> path = Stream.concat(
                            above.stream(), Stream.of(struct.names().get(i)))
                    .toList();
            columns.addAll(struct.fields().get(i) instanceof Node.Struct inner ? columns(inner, path) : List.of(path));
        }
        return columns;
    }

    private static @Nullable Object at(Object row, List<String> path) {
        Object value = row;
        for (String name : path) {
            value = value instanceof Map<?, ?> map ? map.get(name) : null;
        }
        return value;
    }

    private static String cell(@Nullable Object value) {
        if (value == null || value instanceof Number) {
            return value == null ? "" : MockJson.text(value);
        }
        String plain = value instanceof LocalDateTime time
                ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time)
                : value instanceof Map<?, ?> || value instanceof Collection<?>
                        ? MockJson.text(value)
                        : value.toString();
        String text = FORMULA.matcher(plain).replaceAll("$1'");
        return text.chars().anyMatch(c -> c == '"' || c == ',' || c == '\r' || c == '\n')
                ? '"' + text.replace("\"", "\"\"") + '"'
                : text;
    }
}
