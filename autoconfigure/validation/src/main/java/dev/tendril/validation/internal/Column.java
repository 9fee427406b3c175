package dev.tendril.validation.internal;

import dev.tendril.validation.InvalidRuleException;
import dev.tendril.validation.internal.rules.Dates;
import dev.tendril.validation.internal.rules.FormatRules;
import dev.tendril.validation.internal.rules.Numbers;
import dev.tendril.validation.internal.rules.TypeRules;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A column as the database describes it. Its names come from the database's own catalogue, and are quoted.
 *
 * @param table the quoted table
 * @param name the quoted column
 */
record Column(String table, String name, Kind kind, String product) {

    /** Finds a column by names that are spelt exactly, or as they would be in SQL without quotes. */
    static Column find(Connection connection, String table, String column) throws SQLException {
        DatabaseMetaData database = connection.getMetaData();
        for (String spelling :
                new LinkedHashSet<>(List.of(table, table.toLowerCase(Locale.ROOT), table.toUpperCase(Locale.ROOT)))) {
            Map<String, Column> columns = columnsOf(connection, database, spelling);
            if (!columns.isEmpty()) {
                return Optional.ofNullable(columns.get(column))
                        .or(() -> columns.entrySet().stream()
                                .filter(each -> each.getKey().equalsIgnoreCase(column))
                                .map(Map.Entry::getValue)
                                .findFirst())
                        .orElseThrow(() -> new InvalidRuleException(
                                "The table '%s' has no column '%s', which a rule names. It has %s."
                                        .formatted(table, column, columns.keySet())));
            }
        }
        throw new InvalidRuleException("There is no table '" + table
                + "', which a rule names. If it is in another schema, write schema.table.");
    }

    private static Map<String, Column> columnsOf(Connection connection, DatabaseMetaData database, String spelling)
            throws SQLException {
        int dot = spelling.indexOf('.');
        String table = spelling.substring(dot + 1);
        String qualifier = dot < 0 ? null : spelling.substring(0, dot);
        boolean schemas = database.supportsSchemasInDataManipulation();
        String catalog = qualifier != null && !schemas ? qualifier : connection.getCatalog();
        String schema = !schemas ? null : qualifier != null ? qualifier : connection.getSchema();
        String quote = database.getIdentifierQuoteString().strip();
        String quoted = (qualifier == null ? "" : quote(qualifier, quote) + ".") + quote(table, quote);
        Map<String, Column> columns = new LinkedHashMap<>();
        try (ResultSet rows = database.getColumns(catalog, schema, table, null)) {
            while (rows.next()) {
                // The names are LIKE patterns, in which an underscore matches anything.
                if (table.equals(rows.getString("TABLE_NAME"))
                        && (schema == null || schema.equals(rows.getString("TABLE_SCHEM")))) {
                    String name = rows.getString("COLUMN_NAME");
                    Kind kind = kind(
                            rows.getInt("DATA_TYPE"),
                            rows.getString("TYPE_NAME").toLowerCase(Locale.ROOT));
                    columns.put(name, new Column(quoted, quote(name, quote), kind, database.getDatabaseProductName()));
                }
            }
        }
        return columns;
    }

    /** The condition that this column equals one parameter. */
    String equalTo(boolean anyCase) {
        // PostgreSQL compares its enums and extension types with text only after a cast.
        String column = kind == Kind.OTHER && product.equals("PostgreSQL") ? "cast(" + name + " as text)" : name;
        boolean folded = kind == Kind.CITEXT || (anyCase && (kind == Kind.TEXT || kind == Kind.OTHER));
        return folded ? "lower(" + column + ") = lower(?)" : column + " = ?";
    }

    /**
     * The value in this column's type, or null if no row can hold it. Left to themselves, MariaDB takes "5abc" as 5 and
     * PostgreSQL fails on it.
     */
    @Nullable
    Object convert(Object value) {
        String text = Input.text(value);
        return switch (kind) {
            case WHOLE -> Numbers.whole(value) instanceof Long whole ? whole : null;
            case DECIMAL -> Numbers.read(value).number();
            case BOOLEAN -> TypeRules.truth(value);
            case UUID ->
                !FormatRules.UUID_TEXT.matcher(text).matches()
                        ? null
                        : hasNativeTypes() ? UUID.fromString(text) : text.toLowerCase(Locale.ROOT);
            case TIME -> time(Dates.read(value).moment());
            case TEXT, CITEXT, OTHER -> text.indexOf('\0') >= 0 ? null : text;
        };
    }

    private @Nullable Object time(@Nullable Object moment) {
        return moment == null || !product.equals("SQLite") ? moment : moment.toString();
    }

    private boolean hasNativeTypes() {
        return product.equals("PostgreSQL") || product.equals("H2");
    }

    private static Kind kind(int type, String typeName) {
        if (typeName.equals("uuid") || typeName.equals("citext")) {
            return typeName.equals("uuid") ? Kind.UUID : Kind.CITEXT;
        }
        return switch (type) {
            case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT ->
                typeName.startsWith("bool") ? Kind.BOOLEAN : Kind.WHOLE;
            case Types.NUMERIC, Types.DECIMAL, Types.REAL, Types.FLOAT, Types.DOUBLE -> Kind.DECIMAL;
            case Types.BOOLEAN, Types.BIT -> Kind.BOOLEAN;
            case Types.DATE, Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE -> Kind.TIME;
            default -> typeName.contains("char") || typeName.contains("text") ? Kind.TEXT : Kind.OTHER;
        };
    }

    private static String quote(String name, String quote) {
        return quote + name.replace(quote, quote + quote) + quote;
    }

    enum Kind {
        WHOLE,
        DECIMAL,
        BOOLEAN,
        UUID,
        TIME,
        TEXT,
        CITEXT,
        OTHER
    }
}
