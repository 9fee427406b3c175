package dev.tendril.sql.schema;

import dev.tendril.sql.internal.ddl.DdlNames;
import dev.tendril.sql.internal.ddl.ForeignKeySpec;
import dev.tendril.sql.internal.tree.Names;

/** A foreign key of a {@link Blueprint}, named {@code table_columns_foreign}. */
public final class ForeignKeyDefinition {

    private final ForeignKeySpec spec;

    ForeignKeyDefinition(ForeignKeySpec spec) {
        this.spec = spec;
    }

    public ForeignKeyDefinition references(String table, String... keyColumns) {
        spec.target = Names.table(table);
        spec.referenced = DdlNames.columns(keyColumns);
        return this;
    }

    public ForeignKeyDefinition onDelete(ReferentialAction action) {
        spec.onDelete = action;
        return this;
    }

    public ForeignKeyDefinition onUpdate(ReferentialAction action) {
        spec.onUpdate = action;
        return this;
    }

    public ForeignKeyDefinition cascadeOnDelete() {
        return onDelete(ReferentialAction.CASCADE);
    }

    public ForeignKeyDefinition name(String chosen) {
        spec.name = DdlNames.checked(chosen);
        return this;
    }
}
