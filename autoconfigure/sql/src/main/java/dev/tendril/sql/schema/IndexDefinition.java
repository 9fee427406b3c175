package dev.tendril.sql.schema;

import dev.tendril.sql.internal.ddl.DdlNames;
import dev.tendril.sql.internal.ddl.IndexSpec;

/** An index or a unique key of a {@link Blueprint}, named {@code table_columns_index} or {@code table_columns_unique}. */
public final class IndexDefinition {

    private final IndexSpec spec;

    IndexDefinition(IndexSpec spec) {
        this.spec = spec;
    }

    public IndexDefinition name(String chosen) {
        spec.name = DdlNames.checked(chosen);
        return this;
    }
}
