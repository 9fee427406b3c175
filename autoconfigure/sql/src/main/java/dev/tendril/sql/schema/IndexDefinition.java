package dev.tendril.sql.schema;

import dev.tendril.sql.internal.ddl.DdlNames;
import dev.tendril.sql.internal.ddl.Expressions;
import dev.tendril.sql.internal.ddl.IndexSpec;

/** An index or a unique key of a {@link Blueprint}, named {@code table_columns_index} or {@code table_columns_unique}. */
public final class IndexDefinition {

    private final IndexSpec spec;

    IndexDefinition(IndexSpec spec) {
        this.spec = spec;
    }

    /**
     * Covers only the rows that meet a condition written in SQL, such as {@code deleted_at is null}. Other rows may
     * repeat the values of a unique key. Never build the SQL from user input.
     */
    public IndexDefinition whereRaw(String condition) {
        String next = "(" + Expressions.checked(condition) + ")";
        spec.condition = spec.condition == null ? next : spec.condition + " and " + next;
        return this;
    }

    public IndexDefinition name(String chosen) {
        spec.name = DdlNames.checked(chosen);
        return this;
    }
}
