package dev.tendril.sql.internal.ddl;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.tree.Names;
import dev.tendril.sql.internal.tree.SqlText;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the names and strings in the expressions of checks, indexes and computed columns. */
public final class Expressions {

    /** Standard SQL, in which a backslash is a character like any other. */
    public static final Expressions STANDARD = new Expressions("(?:[^']++|'')*+");

    /** SQL in which a backslash escapes the next character of a string. */
    public static final Expressions WITH_ESCAPES = new Expressions("(?:[^'\\\\]++|''|\\\\.)*+");

    private final Pattern parts;

    private Expressions(String insideString) {
        parts = Pattern.compile("((?:U&|_\\w+)?'" + insideString + "')|(\"[^\"]*+\"|`[^`]*+`|\\[[^]']*+])"
                + "|([\\p{L}_][\\p{L}\\p{N}_$]*+)(\\s*+\\()?");
    }

    /** SQL that a migration gave for a table's definition, which can have no bindings. */
    public static String checked(String sql) {
        if (sql.isBlank() || !SqlText.placeholders(sql).isEmpty()) {
            throw new InvalidQueryException(Names.show(sql)
                    + " is empty or has a placeholder. Write the values of a check or an index in its SQL.");
        }
        return sql.strip();
    }

    /** The strings, as they are written. */
    public List<String> strings(String sql) {
        return parts.matcher(sql)
                .results()
                .filter(part -> part.group(1) != null)
                .map(MatchResult::group)
                .toList();
    }

    public String withoutStringsAndQuotedNames(String sql) {
        return parts.matcher(sql).replaceAll(part -> part.group(3) == null ? "" : "$0");
    }

    public List<String> quotedNames(String sql) {
        return names(sql, false);
    }

    /** The quoted names, and the words that do not call a function. */
    public List<String> names(String sql) {
        return names(sql, true);
    }

    public String renamed(String sql, String name, String quotedNewName) {
        return parts.matcher(sql)
                .replaceAll(part -> part.group(2) != null && unquoted(part).equalsIgnoreCase(name)
                        ? Matcher.quoteReplacement(quotedNewName)
                        : "$0");
    }

    private List<String> names(String sql, boolean bare) {
        return parts.matcher(sql)
                .results()
                .filter(part -> part.group(2) != null || (bare && part.group(3) != null && part.group(4) == null))
                .map(part -> part.group(2) == null ? part.group() : unquoted(part))
                .toList();
    }

    private static String unquoted(MatchResult part) {
        return part.group().substring(1, part.group().length() - 1);
    }
}
