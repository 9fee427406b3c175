package dev.tendril.sql.internal.ddl;

import java.util.List;

/** What a blueprint says of one index or unique key. */
public final class IndexSpec {

    public final List<String> columns;
    public final boolean unique;
    public String name;

    public IndexSpec(String table, List<String> columns, boolean unique) {
        this.columns = columns;
        this.unique = unique;
        this.name = DdlNames.conventional(table, columns, unique ? "unique" : "index");
    }
}
