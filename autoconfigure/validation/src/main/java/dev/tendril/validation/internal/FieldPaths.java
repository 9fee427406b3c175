package dev.tendril.validation.internal;

import java.util.List;
import java.util.Locale;
import org.springframework.util.StringUtils;

/** Paths to fields, which may be written {@code items.0.qty}, {@code items[0].qty} or {@code items[0][qty]}. */
public final class FieldPaths {

    private FieldPaths() {}

    public static List<String> segments(String path) {
        return List.of(StringUtils.tokenizeToStringArray(path, ".[]"));
    }

    public static String dotted(String path) {
        return String.join(".", segments(path));
    }

    public static boolean isWithin(String path, String ancestor) {
        return ancestor.isEmpty() || path.equals(ancestor) || path.startsWith(ancestor + ".");
    }

    public static boolean isIndex(String segment) {
        return !segment.isEmpty() && segment.length() <= 9 && segment.chars().allMatch(c -> c >= '0' && c <= '9');
    }

    /** The words of a name in camel, snake or kebab case, joined in lower case. */
    public static String words(String name, String separator) {
        return name.replaceAll("(?<=[\\p{Ll}\\d])(?=\\p{Lu})|[_-]+", separator).toLowerCase(Locale.ROOT);
    }
}
