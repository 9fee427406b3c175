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
        write(tree, tuples, out, Integer.MAX_VALUE);
    }

    /** Appends a tree, but leaves text out once there is more than the limit, for a caller that then refuses it all. */
    public static void write(@Nullable Object tree, StringBuilder out, int limit) {
        write(tree, false, out, limit);
    }

    private static void write(@Nullable Object tree, boolean tuples, StringBuilder out, int limit) {
        if (tree instanceof String text) {
            string(text, out, limit);
        } else if (tree instanceof Map<?, ?> map) {
            String separator = "";
            out.append('{');
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                string(String.valueOf(entry.getKey()), out.append(separator), limit);
                child(entry.getValue(), tuples, out.append(':'), limit);
                separator = ",";
            }
            out.append('}');
        } else if (tree instanceof Collection<?> items) {
            String separator = "";
            out.append('[');
            for (Object item : items) {
                child(item, tuples, out.append(separator), limit);
                separator = ",";
            }
            out.append(']');
        } else {
            out.append(tree);
        }
    }

    private static void child(@Nullable Object tree, boolean tuples, StringBuilder out, int limit) {
        if (tuples && (tree instanceof Map || tree instanceof Collection)) {
            write(tree, true, out.append('['), limit);
            out.append(",{\"s\":\"arr\"}]");
        } else {
            write(tree, tuples, out, limit);
        }
    }

    private static void string(String text, StringBuilder out, int limit) {
        if (out.length() > limit) {
            return;
        }
        out.append('"');
        int copied = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= ' ' && c <= '~' && c != '"' && c != '\\') {
                continue;
            }
            if (out.length() > limit) {
                return;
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
