package dev.tendril.orm.internal;

import dev.tendril.sql.internal.dialect.ColumnKind;
import dev.tendril.sql.internal.dialect.ColumnReader;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.tree.Conversion;
import java.sql.ResultSet;
import org.jspecify.annotations.Nullable;

/**
 * How a property's values are stored.
 *
 * @param storedType what to read from the column; {@code Object} for whatever the driver gives
 * @param read turns a stored value into the property's; null where they are the same
 * @param write the reverse
 * @param unlessText what to read in place of the stored type where the column is not one of text
 * @param sorts whether the stored text, if it is text, is in the order of the values
 */
public record Cast(
        Class<?> storedType,
        @Nullable Conversion read,
        @Nullable Conversion write,
        @Nullable Class<?> unlessText,
        boolean sorts) {

    public Cast(Class<?> storedType, @Nullable Conversion read, @Nullable Conversion write) {
        this(storedType, read, write, null, true);
    }

    public ColumnReader reader(Dialect dialect) {
        ColumnReader stored = storedType == Object.class
                ? ResultSet::getObject
                : dialect.readers().of(storedType);
        if (unlessText == null) {
            return stored;
        }
        ColumnReader other = dialect.readers().of(unlessText);
        return ColumnReader.byType((metadata, index) ->
                (ColumnKind.of(metadata.getColumnType(index)) == ColumnKind.TEXT ? stored : other).at(metadata, index));
    }

    public @Nullable Object fromStored(@Nullable Object stored) {
        return stored == null || read == null ? stored : read.apply(stored);
    }

    public @Nullable Object toStored(@Nullable Object value) {
        return value == null || write == null ? value : write.apply(value);
    }
}
