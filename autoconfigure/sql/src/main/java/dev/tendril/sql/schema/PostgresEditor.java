package dev.tendril.sql.schema;

import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.tree.Source;
import java.util.List;

/** PostgreSQL's DDL. */
final class PostgresEditor extends TableEditor {

    PostgresEditor(Database database, Source.Table table) {
        super(database, table);
    }

    /** Text is assigned rather than cast, because a cast would cut what is too long. */
    @Override
    String conversion(ColumnDefinition column) {
        return column.type == ColumnType.STRING
                ? ""
                : " using cast(" + column(column.name) + " as " + type(column) + ")";
    }

    @Override
    void dropPrimary() {
        List<String> names =
                ask("select conname from pg_constraint where contype = 'p' and conrelid = to_regclass(?)", table());
        alter("drop constraint " + dialect.quote(names.isEmpty() ? info().name() + "_pkey" : names.get(0)));
    }
}
