package dev.tendril.sql.internal.ddl;

import org.jspecify.annotations.Nullable;

/**
 * A column as it is before a change.
 *
 * @param type in lower case, and spelt as the schema builder would if it makes that type
 * @param identity whether the database numbers its rows
 * @param computed whether its values come from other columns
 * @param defaultExpression its default, where that is more than a constant
 * @param collation what follows the type to give it its collation again, or nothing
 */
public record StoredColumn(
        String type,
        boolean identity,
        boolean computed,
        @Nullable String defaultExpression,
        String collation) {

    /** What a dry run assumes of a column that an earlier migration has yet to make. */
    static final StoredColumn UNKNOWN = new StoredColumn("", false, false, null, "");

    public boolean isText() {
        return is("\\w*(char|text|clob)\\w*|enum|set");
    }

    public boolean isBinary() {
        return is("\\w*(blob|binary)|bytea");
    }

    public boolean isWhole() {
        return is("(tiny|small|medium|big)?int(eger)?");
    }

    public boolean isFloating() {
        return is("float|real|double");
    }

    public boolean isNumber() {
        return isWhole() || isFloating() || is("numeric|decimal|decfloat");
    }

    public boolean hasDate() {
        return is("date|datetime|timestamp\\w*");
    }

    public boolean isUnsigned() {
        return type.endsWith(" unsigned");
    }

    /** Whether the first word of the type matches a pattern. An array is none of its elements' types. */
    public boolean is(String pattern) {
        return !type.endsWith("]") && type.replaceFirst("(?s)[( ].*", "").matches(pattern);
    }

    public boolean countsBySequence() {
        return defaultExpression != null && defaultExpression.matches("(?is)\\(*next ?val.*");
    }
}
