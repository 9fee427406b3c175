package dev.tendril.sql.internal.value;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** The words and numbers in which tables keep a boolean. */
public final class Truth {

    private static final List<String> YES = List.of("1", "true", "t", "yes", "y", "on");
    private static final List<String> NO = List.of("0", "false", "f", "no", "n", "off");

    private Truth() {}

    /** Null for what is neither. */
    public static @Nullable Boolean of(Object value) {
        if (value instanceof Boolean flag) {
            return flag;
        }
        String word = value.toString().strip().toLowerCase(Locale.ROOT);
        return YES.contains(word) ? Boolean.TRUE : NO.contains(word) ? Boolean.FALSE : null;
    }

    /** Every word for a value, in lower case, upper case and with a capital. */
    public static List<Object> spellings(boolean value) {
        return (value ? YES : NO)
                .stream()
                        .<Object>flatMap(
                                word -> Stream.of(word, word.toUpperCase(Locale.ROOT), StringUtils.capitalize(word)))
                        .distinct()
                        .toList();
    }

    /** A value in the manner of another: {@code Y} for true, where a column holds {@code N}. */
    public static Object spelledLike(String model, boolean value) {
        String word = model.strip();
        String lower = word.toLowerCase(Locale.ROOT);
        int pair = Math.max(YES.indexOf(lower), NO.indexOf(lower));
        if (pair < 0) {
            return value;
        }
        String spelled = (value ? YES : NO).get(pair);
        if (word.equals(lower)) {
            return spelled;
        }
        return word.equals(word.toUpperCase(Locale.ROOT))
                ? spelled.toUpperCase(Locale.ROOT)
                : StringUtils.capitalize(spelled);
    }
}
