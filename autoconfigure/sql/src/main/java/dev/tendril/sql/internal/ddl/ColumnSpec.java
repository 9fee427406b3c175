package dev.tendril.sql.internal.ddl;

import org.jspecify.annotations.Nullable;

/** What a blueprint says of one column. */
public final class ColumnSpec {

    public final String name;
    public final ColumnType type;

    /** What follows the type, such as {@code (255)}. */
    public final String size;

    public boolean nullable;
    public boolean defaultNow;
    public boolean change;
    public @Nullable Object defaultValue;

    public ColumnSpec(String name, ColumnType type, String size) {
        this.name = DdlNames.checked(name);
        this.type = type;
        this.size = size;
    }
}
