package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.Property;
import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.dialect.ValueCodec;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Lists;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.tree.Source;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Key values in a form that a hash map can match: the Integer 1 and the Long 1 are one key. */
final class Keys {

    private Keys() {}

    /** The stored values of some properties; null if any is null, since such a key matches nothing. */
    static @Nullable List<Object> values(List<Property> properties, Object entity) {
        if (properties.size() == 1) {
            Object value = properties.get(0).stored(entity);
            return value == null ? null : List.of(value);
        }
        List<Object> values = new ArrayList<>(properties.size());
        for (Property property : properties) {
            Object value = property.stored(entity);
            if (value == null) {
                return null;
            }
            values.add(value);
        }
        return values;
    }

    static Object of(List<?> values) {
        return values.size() == 1
                ? normal(values.get(0))
                : values.stream().map(Keys::normal).toList();
    }

    static Object normal(@Nullable Object value) {
        if (value instanceof Long || value instanceof String) {
            return value;
        }
        if (value instanceof ValueCodec.Converted converted) {
            return converted.text();
        }
        if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
            return ((Number) value).longValue();
        }
        if (value instanceof Number) {
            BigDecimal decimal = new BigDecimal(value.toString()).stripTrailingZeros();
            return decimal.scale() <= 0 && decimal.toBigInteger().bitLength() < Long.SIZE
                    ? (Object) decimal.longValue()
                    : decimal;
        }
        return value instanceof byte[] bytes
                ? ByteBuffer.wrap(bytes)
                : Objects.requireNonNullElse(value, Optional.empty());
    }

    static List<Expr> columns(List<Property> properties) {
        return properties.stream().<Expr>map(Property::column).toList();
    }

    static List<Expr> columns(String alias, List<String> names) {
        return names.stream().<Expr>map(name -> new Expr.Column(alias, name)).toList();
    }

    static List<Expr> id(String alias, EntityType type) {
        return type.key().stream()
                .<Expr>map(part -> new Expr.Column(alias, part.column().name()))
                .toList();
    }

    static Expr.Chain equal(List<Expr> left, List<Expr> right) {
        Expr.Chain all = Expr.Chain.EMPTY;
        for (int i = 0; i < left.size(); i++) {
            all = all.add(false, new Expr.Binary(left.get(i), "=", right.get(i)));
        }
        return all;
    }

    /** Those of the keys that some columns of a table's rows have, as the database's collation sees it. */
    static Set<Object> foundIn(Database database, Select rows, List<String> columns, List<List<Object>> keys) {
        Source.Table table = (Source.Table) rows.from();
        Expr.Chain matching = equal(
                columns(table.alias(), columns),
                columns(
                        "given",
                        IntStream.range(0, columns.size())
                                .mapToObj(i -> "k" + i)
                                .toList()));
        Set<Object> found = new HashSet<>();
        for (List<List<Object>> some : Lists.partition(keys, database.dialect().mostKeys())) {
            Select select = Select.from(new Source.Keys(table, columns, some, "given"))
                    .joins(List.of(new Select.Joined("inner", table, matching)))
                    .where(rows.where())
                    .only(new Expr.Column("given", "n"))
                    .lock(rows.lock());
            database.list(select, Rows.of((row, number) -> row.getInt(1))).forEach(n -> found.add(of(some.get(n - 1))));
        }
        return found;
    }
}
