package dev.tendril.sql.internal.ddl;

import dev.tendril.sql.internal.tree.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a blueprint says of one column. */
public final class ColumnSpec {

    /** The collation that every database has, under some name: it compares text by its characters' numbers. */
    public static final String BINARY_COLLATION = "binary";

    /** The column that this one points at, with its description if it is made by the same blueprint. */
    public record Key(
            Source.Table table, String column, @Nullable ColumnSpec sibling) {}

    public final String name;
    public ColumnType type;

    /** What follows the type, such as {@code (255)}. */
    public final String size;

    public boolean nullable;
    public boolean defaultNow;
    public boolean change;
    public @Nullable Object defaultValue;
    public @Nullable String collation;
    public @Nullable Key key;

    /** The values of an enum. */
    public List<String> choices = List.of();

    /** Null where the blueprint does not say. */
    public @Nullable Boolean unsigned;

    /** Whether it is to have whichever integer type its key needs. */
    public boolean fitsKey;

    /** Whether a changed column goes on numbering its rows. */
    public boolean identity;

    public ColumnSpec(String name, ColumnType type, String size) {
        this.name = DdlNames.checked(name);
        this.type = type;
        this.size = size;
    }

    public boolean isUnsigned() {
        return Boolean.TRUE.equals(unsigned);
    }

    /** The length of a string, or the digits of a decimal. */
    int precision() {
        return Integer.parseInt(size.replaceAll("^\\(|[,)].*", ""));
    }

    int scale() {
        return Integer.parseInt(size.replaceAll(".*,|\\)", ""));
    }
}
