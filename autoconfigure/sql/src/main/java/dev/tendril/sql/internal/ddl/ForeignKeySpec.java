package dev.tendril.sql.internal.ddl;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.tree.Source;
import dev.tendril.sql.schema.ReferentialAction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a blueprint says of one foreign key. */
public final class ForeignKeySpec {

    public final List<String> columns;
    public String name;
    public List<String> referenced = List.of();
    public ReferentialAction onDelete = ReferentialAction.NO_ACTION;
    public ReferentialAction onUpdate = ReferentialAction.NO_ACTION;
    public Source.@Nullable Table target;

    public ForeignKeySpec(String table, List<String> columns) {
        this.columns = columns;
        this.name = DdlNames.conventional(table, columns, "foreign");
    }

    public Source.Table target() {
        if (target == null) {
            throw new InvalidQueryException(
                    "The foreign key '" + name + "' references nothing. Call references(table, columns).");
        }
        return target;
    }
}
