package dev.tendril.sql.schema;

import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.tree.Source;
import org.jspecify.annotations.Nullable;

/** H2's DDL. */
final class H2Editor extends TableEditor {

    private static final String ON_COLUMN =
            " table_schema = coalesce(?, current_schema) and table_name = ? and column_name = ?";

    H2Editor(Database database, Source.Table table) {
        super(database, table);
    }

    @Override
    String literal(ColumnDefinition column, Object value) {
        return (column.type == ColumnType.JSON ? "json " : "") + super.literal(column, value);
    }

    /** H2 refuses to drop a column that shares a key or an index with another. */
    @Override
    void dropColumn(String name) {
        ColumnInfo column = info().column(name);
        if (column != null) {
            @Nullable Object[] where = {info().schema(), info().name(), column.name()};
            ask(
                            "select constraint_name from information_schema.key_column_usage where" + ON_COLUMN
                                    + " order by position_in_unique_constraint desc nulls last",
                            where)
                    .forEach(constraint -> alter("drop constraint " + dialect.quote(constraint)));
            ask("select index_name from information_schema.index_columns where" + ON_COLUMN, where)
                    .forEach(this::dropIndex);
        }
        super.dropColumn(name);
    }
}
