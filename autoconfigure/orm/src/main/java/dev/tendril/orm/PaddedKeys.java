package dev.tendril.orm;

import dev.tendril.orm.internal.Property;
import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Expr;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.springframework.util.StringUtils;

/**
 * A key from a {@code char(n)} column may be read with spaces at its end, which a {@code varchar} that refers to it may or
 * may not have. A join ignores them, so whatever compares the key as a value must too.
 */
record PaddedKeys(Database database, List<Property> parts) {

    boolean isPadded(int part) {
        Property property = parts.get(part);
        ColumnInfo column = property.cast().storedType() == String.class ? property.columnIn(database) : null;
        return column != null && column.isPadded();
    }

    List<Object> stripped(List<Object> key) {
        return IntStream.range(0, key.size())
                .mapToObj(i -> isPadded(i)
                        ? StringUtils.trimTrailingCharacter(key.get(i).toString(), ' ')
                        : key.get(i))
                .toList();
    }

    /** The key without its spaces, and with all of them if that differs. */
    List<List<Object>> spellings(List<Object> key) {
        List<Object> stripped = stripped(key);
        List<Object> padded = IntStream.range(0, key.size())
                .mapToObj(i -> isPadded(i) ? padded(i, stripped.get(i).toString()) : key.get(i))
                .toList();
        return stripped.equals(padded) ? List.of(stripped) : List.of(stripped, padded);
    }

    /** Holds where the columns have the key. */
    Expr matches(List<Expr> columns, List<Object> key) {
        List<List<Object>> spellings = spellings(key);
        return spellings.size() == 1
                ? Conditions.tupleEquals(columns, spellings.get(0))
                : Conditions.tuplesIn(columns, spellings);
    }

    private Object padded(int part, String text) {
        Property property = parts.get(part);
        int size = Objects.requireNonNull(property.columnIn(database)).size();
        return text
                + " ".repeat(size == Integer.MAX_VALUE ? 0 : Math.max(0, size - text.codePointCount(0, text.length())));
    }
}
