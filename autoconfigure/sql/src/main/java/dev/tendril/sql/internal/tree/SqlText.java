package dev.tendril.sql.internal.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds its way through SQL text, stepping over strings, quoted names and comments. */
public final class SqlText {

    private static final Set<String> ROW_VERBS = Set.of("insert", "update", "delete", "merge", "replace", "with");

    private static final Pattern WRITES = Pattern.compile(
            "(?i)'[^']*+'|\"[^\"]*+\"|`[^`]*+`|\\bfor\\s++(?:no\\s++key\\s++)?update\\b"
                    + "|\\b((?:insert|replace|merge)\\s++(?:\\w++\\s++){0,2}?into|delete\\s++from|update|call|setval)\\b");

    private static final Pattern TABLE = Pattern.compile(
            "(?i)\\b(?:from|join|into|update)\\s++((?:[`\"]?[a-z_]\\w{0,63}+[`\"]?\\.)?[`\"]?[a-z_]\\w{0,63}+)");

    private SqlText() {}

    /** The positions of the placeholders. {@code ??} is how some drivers write an operator that is a question mark. */
    public static List<Integer> placeholders(String sql) {
        List<Integer> positions = new ArrayList<>();
        int at = 0;
        while (at < sql.length()) {
            if (sql.startsWith("??", at)) {
                at += 2;
                continue;
            }
            if (sql.charAt(at) == '?') {
                positions.add(at);
            }
            at = next(sql, at);
        }
        return positions;
    }

    /** Whether SQL is one statement that reads or writes rows, and so changes no table. */
    public static boolean onlyTouchesRows(String sql) {
        List<String> tokens = tokens(sql);
        int end = tokens.indexOf(";");
        return !tokens.isEmpty()
                && ROW_VERBS.contains(tokens.get(0).toLowerCase(Locale.ROOT))
                && (end < 0 || end == tokens.size() - 1);
    }

    /** The tables that a statement seems to name, as they are written. */
    public static List<String> tables(String sql) {
        return TABLE.matcher(sql)
                .results()
                .map(match -> match.group(1).replace("`", "").replace("\"", ""))
                .distinct()
                .toList();
    }

    /** Whether a query may also write, as {@code insert ... returning} does. */
    public static boolean mayWrite(String sql) {
        return WRITES.matcher(sql).results().anyMatch(match -> match.group(1) != null);
    }

    /** Splits at the commas that are outside parentheses. */
    public static List<String> splitAtCommas(String sql) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        for (int at = 0; at < sql.length(); at = nextOutside(sql, at)) {
            if (sql.charAt(at) == ',') {
                parts.add(sql.substring(start, at));
                start = at + 1;
            }
        }
        parts.add(sql.substring(start));
        return parts;
    }

    /** The words, strings, quoted names, signs and whole parenthesised groups, without comments. */
    public static List<String> tokens(String sql) {
        List<String> tokens = new ArrayList<>();
        int at = 0;
        while (at < sql.length()) {
            int end = nextOutside(sql, at);
            while (isWord(sql.charAt(at))
                    && !sql.startsWith("--", at)
                    && end < sql.length()
                    && isWord(sql.charAt(end))
                    && !sql.startsWith("--", end)) {
                end++;
            }
            if (sql.regionMatches(true, at, "x'", 0, 2)) {
                end = next(sql, at + 1);
            }
            if (sql.charAt(at) == '[') {
                end = after(sql, "]", at);
            }
            if (!Character.isWhitespace(sql.charAt(at)) && !sql.startsWith("--", at) && !sql.startsWith("/*", at)) {
                tokens.add(sql.substring(at, end));
            }
            at = end;
        }
        return tokens;
    }

    private static boolean isWord(char c) {
        return Character.isLetterOrDigit(c) || c > 127 || "_$.+-".indexOf(c) >= 0;
    }

    private static int nextOutside(String sql, int from) {
        int depth = 0;
        int at = from;
        do {
            char c = sql.charAt(at);
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            at = next(sql, at);
        } while (depth > 0 && at < sql.length());
        return at;
    }

    private static int next(String sql, int at) {
        char c = sql.charAt(at);
        if (c == '\'' || c == '"' || c == '`') {
            int end = after(sql, String.valueOf(c), at + 1);
            while (end < sql.length() && sql.charAt(end) == c) {
                end = after(sql, String.valueOf(c), end + 1);
            }
            return end;
        }
        if (sql.startsWith("--", at)) {
            return after(sql, "\n", at);
        }
        if (sql.startsWith("$$", at)) {
            return after(sql, "$$", at + 2);
        }
        return sql.startsWith("/*", at) ? after(sql, "*/", at + 2) : at + 1;
    }

    private static int after(String sql, String closing, int from) {
        int at = sql.indexOf(closing, from);
        return at < 0 ? sql.length() : at + closing.length();
    }
}
