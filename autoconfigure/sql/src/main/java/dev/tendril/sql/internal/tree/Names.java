package dev.tendril.sql.internal.tree;

import dev.tendril.sql.InvalidQueryException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the names that callers give, and refuses whatever is not a name. */
public final class Names {

    private static final int LONGEST = 128;
    private static final String PART = "(?:[\\p{L}_][\\p{L}\\p{M}\\p{N}_$]*+|\"[^\"`'?\\\\\\p{Cntrl}]++\")";
    private static final Pattern ONE_PART = Pattern.compile(PART);
    private static final Pattern COLUMN =
            Pattern.compile("(?:(?:(" + PART + ")\\.)?(" + PART + ")\\.)?(" + PART + "|\\*)");
    private static final Pattern TABLE =
            Pattern.compile("(?i)(?:(" + PART + ")\\.)?(" + PART + ")(?:\\s++(?:as\\s++)?(" + PART + "))?");
    private static final Pattern ALIAS = Pattern.compile("(?i)\\sas\\s++(" + PART + ")$");
    private static final Pattern AGGREGATE =
            Pattern.compile("(?i)(count|sum|min|max|avg)\\(\\s*+(distinct\\s++)?([^()]++)\\)");

    private Names() {}

    /** One unqualified name, such as an alias. */
    public static String simple(String text) {
        return unquote(match(ONE_PART, text, "name").group());
    }

    /** {@code name}, {@code table.name} or {@code schema.table.name}. */
    public static Expr.Column column(String text) {
        Expr.Column column = columnOrStar(text);
        if (column.name().equals("*")) {
            throw invalid(text, "column name");
        }
        return column;
    }

    /** A column, or an aggregate such as {@code count(*)} or {@code sum(distinct price)}. */
    public static Expr term(String text) {
        Matcher call = AGGREGATE.matcher(text.strip());
        return call.matches()
                ? new Expr.Aggregate(
                        call.group(1).toLowerCase(Locale.ROOT), call.group(2) != null, columnOrStar(call.group(3)))
                : column(text);
    }

    /** Entries of a select list, each with an optional alias, separated by commas. */
    public static List<Select.Item> items(String... lists) {
        return Arrays.stream(lists)
                .flatMap(list -> SqlText.splitAtCommas(list).stream())
                .map(text -> item(text, name -> name.endsWith("*") ? columnOrStar(name) : term(name)))
                .toList();
    }

    /** Splits a trailing {@code as alias} from an entry of a select list. */
    public static Select.Item item(String text, Function<String, Expr> parser) {
        String entry = text.strip();
        Matcher alias = ALIAS.matcher(entry);
        return alias.find()
                ? new Select.Item(parser.apply(entry.substring(0, alias.start()).strip()), unquote(alias.group(1)))
                : new Select.Item(parser.apply(entry));
    }

    /** {@code name}, {@code schema.name} or either with an alias. */
    public static Source.Table table(String text) {
        Matcher table = match(TABLE, text, "table name");
        String name = unquote(table.group(2));
        return new Source.Table(
                table.group(1) == null ? null : unquote(table.group(1)),
                name,
                table.group(3) == null ? name : unquote(table.group(3)));
    }

    /** A caller's text, made short and safe for a message or a log line. */
    public static String show(String text) {
        String start = text.length() > 80 ? text.substring(0, 80) + "..." : text;
        return "'" + start.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?") + "'";
    }

    private static Expr.Column columnOrStar(String text) {
        Matcher column = match(COLUMN, text, "column name");
        return new Expr.Column(
                column.group(1) == null ? null : unquote(column.group(1)),
                column.group(2) == null ? null : unquote(column.group(2)),
                unquote(column.group(3)));
    }

    private static Matcher match(Pattern pattern, String text, String kind) {
        Matcher matcher = pattern.matcher(text.strip());
        if (!matcher.matches()) {
            throw invalid(text, kind);
        }
        return matcher;
    }

    private static InvalidQueryException invalid(String text, String kind) {
        return new InvalidQueryException(
                        show(text) + " is not a " + kind
                                + ". Use letters, digits and underscores, put any other name in double quotes, and use a raw method for SQL.")
                .refusing(text);
    }

    private static String unquote(String part) {
        if (part.length() > LONGEST) {
            throw new InvalidQueryException(
                            show(part) + " is longer than the " + LONGEST + " characters that a name may have.")
                    .refusing(part);
        }
        return part.startsWith("\"") ? part.substring(1, part.length() - 1) : part;
    }
}
