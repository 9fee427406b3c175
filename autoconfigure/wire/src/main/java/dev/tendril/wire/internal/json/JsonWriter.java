package dev.tendril.wire.internal.json;

import java.util.Collection;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes JSON in ASCII alone, so that a signed text survives any charset, and a lone surrogate survives too. */
public final class JsonWriter {

    private static final HexFormat HEX = HexFormat.of();

    private JsonWriter() {}

    public static String write(@Nullable Object tree) {
        StringBuilder out = new StringBuilder();
        write(tree, false, out);
        return out.toString();
    }

    /** Appends a tree. With {@code tuples}, each list and map within it is wrapped as a snapshot's data must be. */
    public static void write(@Nullable Object tree, boolean tuples, StringBuilder out) {
        if (tree instanceof String text) {
            string(text, out);
        } else if (tree instanceof Map<?, ?> map) {
            String separator = "";
            out.append('{');
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                string(String.valueOf(entry.getKey()), out.append(separator));
                child(entry.getValue(), tuples, out.append(':'));
                separator = ",";
            }
            out.append('}');
        } else if (tree instanceof Collection<?> items) {
            String separator = "";
            out.append('[');
            for (Object item : items) {
                child(item, tuples, out.append(separator));
                separator = ",";
            }
            out.append(']');
        } else {
            out.append(tree);
        }
    }

    private static void child(@Nullable Object tree, boolean tuples, StringBuilder out) {
        if (tuples && (tree instanceof Map || tree instanceof Collection)) {
            write(tree, true, out.append('['));
            out.append(",{\"s\":\"arr\"}]");
        } else {
            write(tree, tuples, out);
        }
    }

    private static void string(String text, StringBuilder out) {
        out.append('"');
        int copied = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= ' ' && c <= '~' && c != '"' && c != '\\') {
                continue;
            }
            out.append(text, copied, i).append('\\');
            copied = i + 1;
            switch (c) {
                case '"', '\\' -> out.append(c);
                case '\n' -> out.append('n');
                default -> out.append('u').append(HEX.toHexDigits(c));
            }
        }
        out.append(text, copied, text.length()).append('"');
    }
}
