package dev.tendril.mock;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** A template cannot be used. The message names the field's path, the cause and the fix. */
public class InvalidTemplateException extends IllegalArgumentException {

    private static final long serialVersionUID = 1L;

    public InvalidTemplateException(String message) {
        super(message);
    }

    public InvalidTemplateException(String message, Throwable cause) {
        super(message, cause);
    }

    /** A user's text, made short and safe for a message. */
    static String show(@Nullable Object value) {
        return "'" + StringUtils.truncate(String.valueOf(value), 80).replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?") + "'";
    }

    /** For example {@code 'emial' is not a type. Did you mean 'email'?} */
    static IllegalArgumentException unknown(String name, String kind, Collection<String> known) {
        String wanted = StringUtils.truncate(name, 80).toLowerCase(Locale.ROOT);
        String nearest = known.stream()
                .sorted()
                .min(Comparator.comparingInt(each -> distance(wanted, each.toLowerCase(Locale.ROOT))))
                .orElseThrow();
        return new IllegalArgumentException(show(name) + " is not " + kind + ". Did you mean '" + nearest + "'?");
    }

    /** The edits between two names, where swapping two neighbours is one. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                cost[i][j] = Math.min(
                        cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1),
                        Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
