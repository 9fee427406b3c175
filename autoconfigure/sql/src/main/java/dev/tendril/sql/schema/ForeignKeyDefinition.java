package dev.tendril.sql.schema;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.tree.Names;
import dev.tendril.sql.internal.tree.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A foreign key of a {@link Blueprint}, named {@code table_columns_foreign}. */
public final class ForeignKeyDefinition {

    final List<String> columns;
    String name;
    List<String> referenced = List.of();
    ReferentialAction onDelete = ReferentialAction.NO_ACTION;
    ReferentialAction onUpdate = ReferentialAction.NO_ACTION;
    private Source.@Nullable Table target;

    ForeignKeyDefinition(String table, List<String> columns) {
        this.columns = columns;
        this.name = DdlNames.conventional(table, columns, "foreign");
    }

    public ForeignKeyDefinition references(String table, String... keyColumns) {
        target = Names.table(table);
        referenced = DdlNames.columns(keyColumns);
        return this;
    }

    public ForeignKeyDefinition onDelete(ReferentialAction action) {
        onDelete = action;
        return this;
    }

    public ForeignKeyDefinition onUpdate(ReferentialAction action) {
        onUpdate = action;
        return this;
    }

    public ForeignKeyDefinition cascadeOnDelete() {
        return onDelete(ReferentialAction.CASCADE);
    }

    public ForeignKeyDefinition name(String chosen) {
        name = DdlNames.checked(chosen);
        return this;
    }

    Source.Table target() {
        if (target == null) {
            throw new InvalidQueryException(
                    "The foreign key '" + name + "' references nothing. Call references(table, columns).");
        }
        return target;
    }
}
