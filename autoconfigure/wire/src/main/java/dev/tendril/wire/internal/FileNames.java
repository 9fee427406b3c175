package dev.tendril.wire.internal;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.regex.Pattern;

/** Makes a user's text safe as the name of a file, on any system. */
public final class FileNames {

    /** Leaves room, within the usual 255 bytes, for a number that makes it unique. */
    private static final int MAX_BYTES = 200;

    private static final int MAX_EXTENSION = 16;
    private static final Pattern DEVICE = Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

    private FileNames() {}

    /** A name with no folder, no hidden character and no leading dot, that keeps its extension. */
    public static String safe(String given) {
        String name = Normalizer.normalize(given, Normalizer.Form.NFC)
                .replaceAll("[\\p{Cc}\\p{Cs}\\u2028\\u2029\\u200E\\u200F\\u202A-\\u202E\\u2066-\\u2069]", "");
        name = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1)
                .replaceAll("[<>:\"|?*]", "_");
        name = trimmed(shortened(trimmed(name)));
        if (name.isEmpty()) {
            return "file";
        }
        return DEVICE.matcher(name).matches() ? "_" + name : name;
    }

    /** The name with a suffix before its extension. */
    public static String withSuffix(String name, String suffix) {
        int dot = extensionStart(name);
        return name.substring(0, dot) + suffix + name.substring(dot);
    }

    private static String trimmed(String name) {
        int from = 0;
        int to = name.length();
        while (from < to && ". ".indexOf(name.charAt(from)) >= 0) {
            from++;
        }
        while (from < to && ". ".indexOf(name.charAt(to - 1)) >= 0) {
            to--;
        }
        return name.substring(from, to);
    }

    private static String shortened(String name) {
        int dot = extensionStart(name);
        String extension = name.substring(dot);
        StringBuilder start = new StringBuilder();
        int room = MAX_BYTES - bytes(extension);
        for (int at = 0; at < dot; at = name.offsetByCodePoints(at, 1)) {
            String character = Character.toString(name.codePointAt(at));
            room -= bytes(character);
            if (room < 0) {
                break;
            }
            start.append(character);
        }
        return start + extension;
    }

    private static int extensionStart(String name) {
        int dot = name.lastIndexOf('.');
        return dot < 0 || name.length() - dot > MAX_EXTENSION ? name.length() : dot;
    }

    private static int bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8).length;
    }
}
