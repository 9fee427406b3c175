package dev.tendril.sql.schema;

import java.util.List;

/** An index or a unique key of a {@link Blueprint}, named {@code table_columns_index} or {@code table_columns_unique}. */
public final class IndexDefinition {

    final List<String> columns;
    final boolean unique;
    String name;

    IndexDefinition(String table, List<String> columns, boolean unique) {
        this.columns = columns;
        this.unique = unique;
        this.name = DdlNames.conventional(table, columns, unique ? "unique" : "index");
    }

    public IndexDefinition name(String chosen) {
        name = DdlNames.checked(chosen);
        return this;
    }
}
