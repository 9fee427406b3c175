package dev.tendril.sql.internal.dialect;

import java.sql.Types;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column as the database spells and types it.
 *
 * @param typeName the database's own name for the type; empty where it is not known
 * @param generated whether an identity or a sequence gives it its values
 * @param size the length or the precision; 0 where it is not known
 * @param choices the labels of an enum or a set, in their order
 * @param computed whether it is worked out from other columns, and so cannot be written
 * @param defaultValue the SQL of its default
 * @param element what each element of an array is like
 */
public record ColumnInfo(
        String name,
        String quoted,
        int jdbcType,
        String typeName,
        boolean generated,
        boolean nullable,
        int size,
        int scale,
        ColumnKind kind,
        boolean unsigned,
        List<String> choices,
        boolean computed,
        @Nullable String defaultValue,
        @Nullable ColumnInfo element) {

    /** A column of which no more is known, or an expression. */
    public static ColumnInfo of(String name, String quoted, ColumnKind kind, String typeName) {
        return new ColumnInfo(
                name, quoted, Types.OTHER, typeName, false, true, 0, 0, kind, false, List.of(), false, null, null);
    }

    /** The same type under an alias. */
    public ColumnInfo as(ColumnInfo alias) {
        return new ColumnInfo(
                alias.name,
                alias.quoted,
                jdbcType,
                typeName,
                false,
                true,
                size,
                scale,
                kind,
                unsigned,
                choices,
                false,
                null,
                element);
    }

    public ColumnInfo holding(ColumnKind other, List<String> labels, @Nullable ColumnInfo each) {
        return new ColumnInfo(
                name,
                quoted,
                jdbcType,
                typeName,
                generated,
                nullable,
                size,
                scale,
                other,
                unsigned,
                labels,
                computed,
                defaultValue,
                each);
    }

    public boolean isText() {
        return kind == ColumnKind.TEXT || kind == ColumnKind.ENUM || kind == ColumnKind.SET;
    }

    /** Whether shorter text is filled up with spaces, which comparisons then ignore. */
    public boolean isPadded() {
        return kind == ColumnKind.TEXT && jdbcType == Types.CHAR;
    }
}
