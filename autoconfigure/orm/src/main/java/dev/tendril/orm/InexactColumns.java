package dev.tendril.orm;

import dev.tendril.orm.internal.Cast;
import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.Property;
import dev.tendril.sql.RowLock;
import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.dialect.ColumnReader;
import dev.tendril.sql.internal.dialect.TableInfo;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.value.Numbers;
import dev.tendril.sql.internal.value.Truth;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a save from making a lossy read permanent. Some properties cannot hold all that their columns can, such as a
 * double over a long decimal, or a record over a JSON document with one more key. Their rows are read again under a lock,
 * and a column that still reads as the entity's value is left alone.
 */
final class InexactColumns {

    /** In place of a value that need not be written. */
    static final Object UNCHANGED = new Object();

    private final Database database;
    private final EntityType type;
    private final List<Property> properties = new ArrayList<>(0);
    private final List<ColumnReader> readers = new ArrayList<>(0);
    private final Map<Object, Row> rows = new HashMap<>(0);

    InexactColumns(Database database, EntityType type, Collection<Property> written, List<Property> dictated) {
        this.database = database;
        this.type = type;
        TableInfo table = database.catalog().table(type.table());
        for (Property property : written) {
            ColumnInfo column = table.column(property.column().name());
            // A value that is given outright is still merged into a document, and spelled as its row spells flags.
            boolean outright = dictated.contains(property)
                    && !property.isJson()
                    && !(property.type() == Boolean.class && column != null && column.isText());
            if (property.role() == Property.Role.PLAIN && column != null && !outright && !isExact(property, column)) {
                properties.add(property);
            }
        }
    }

    boolean isEmpty() {
        return properties.isEmpty();
    }

    /** Reads and locks the entities' rows. It needs a transaction. */
    void read(List<List<Object>> keys) {
        List<Expr> columns = new ArrayList<>();
        for (Property property : properties) {
            ColumnReader reader = property.cast().reader(database.dialect());
            readers.add(ColumnReader.byType((metadata, index) -> orUnreadable(reader.at(metadata, index))));
            readers.add(property.type() == Boolean.class ? ResultSet::getString : (row, index) -> null);
            columns.addAll(List.of(property.column(), property.type() == Boolean.class ? property.column() : Expr.ONE));
        }
        type.key().forEach(part -> readers.add(part.cast().reader(database.dialect())));
        columns.addAll(Keys.columns(type.key()));
        for (Expr some : References.among(Keys.columns(type.key()), keys)) {
            Select select = Select.from(type.table())
                    .narrow(some)
                    .columns(columns.stream().map(Select.Item::new).toList())
                    .lock(RowLock.UPDATE);
            for (Row row : database.list(select, Row.reading(readers.toArray(ColumnReader[]::new)))) {
                rows.put(Keys.of(row.present(2 * properties.size())), row);
            }
        }
    }

    /** What to write for a property's stored value: that, a form of it which keeps more of the row, or {@link #UNCHANGED}. */
    @Nullable
    Object toWrite(List<Object> key, Property property, @Nullable Object value) {
        int place = properties.indexOf(property);
        Row row = place < 0 ? null : rows.get(Keys.of(key));
        if (row == null) {
            return value;
        }
        Object known = row.get(2 * place);
        if (Objects.deepEquals(known, value)) {
            return UNCHANGED;
        } else if (property.isJson() && known instanceof String document) {
            Object merged = property.mergeJson(document, (String) value);
            return document.equals(merged) ? UNCHANGED : merged;
        } else if (value instanceof Boolean flag
                && row.get(2 * place + 1) instanceof String spelling
                && Numbers.decimal(spelling) == null) {
            return Truth.spelledLike(spelling, flag);
        }
        boolean sameInstant = known instanceof TemporalAccessor first
                && value instanceof TemporalAccessor second
                && first.isSupported(ChronoField.INSTANT_SECONDS)
                && Instant.from(first).equals(Instant.from(second));
        return sameInstant ? UNCHANGED : value;
    }

    /** What an application's converter reads for itself is that converter's to keep. */
    private boolean isExact(Property property, ColumnInfo column) {
        Cast cast = property.cast();
        if (property.isJson()) {
            return property.holdsAnyJson();
        }
        return cast.storedType() == Object.class
                || cast.unlessText() != null
                || database.dialect().readers().keeps(column, cast.storedType());
    }

    /** A value that cannot be read is not the entity's, so a save may replace it. */
    private static ColumnReader orUnreadable(ColumnReader reader) {
        return (row, index) -> {
            try {
                return reader.read(row, index);
            } catch (SQLException | RuntimeException unreadable) {
                return unreadable;
            }
        };
    }
}
