package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.internal.dialect.ColumnReader;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Rows;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.dao.TypeMismatchDataAccessException;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.util.ClassUtils;
import org.springframework.util.LinkedCaseInsensitiveMap;

/** Reads rows as maps, records or single values. */
public final class RowMappers {

    private RowMappers() {}

    public static Rows<Map<String, @Nullable Object>> maps(Dialect dialect) {
        return (result, hidden) -> {
            List<String> labels =
                    labels(result, hidden).stream().map(dialect::unfold).toList();
            return (row, number) -> {
                Map<String, @Nullable Object> map =
                        new LinkedCaseInsensitiveMap<@Nullable Object>(labels.size(), Locale.ROOT);
                for (int i = 0; i < labels.size(); i++) {
                    // Of two columns with one name the first stands, so a join does not replace the main table's id.
                    if (!map.containsKey(labels.get(i))) {
                        map.put(labels.get(i), dialect.values().read(row, i + 1));
                    }
                }
                return map;
            };
        };
    }

    /** The first column, which may be null. */
    public static <T> Rows<@Nullable T> values(Dialect dialect, Class<T> type) {
        ColumnReader reader = dialect.values().reader(type);
        @SuppressWarnings("unchecked") // The wrapper of a primitive class is its T.
        Class<T> boxed = (Class<T>) ClassUtils.resolvePrimitiveIfNecessary(type);
        return Rows.<@Nullable T>of(new RowMapper<@Nullable T>() {
            @Override
            public @Nullable T mapRow(ResultSet row, int number) throws SQLException {
                return boxed.cast(reader.read(row, 1));
            }
        });
    }

    /** Some columns, in the form that compares equal to them when bound again. */
    public static List<@Nullable Object> tuple(Dialect dialect, ResultSet row, int first, int count)
            throws SQLException {
        List<@Nullable Object> tuple = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            tuple.add(dialect.values().readExactly(row, first + i));
        }
        return tuple;
    }

    /** Matches components with columns, whatever their letter case and underscores. */
    public static <T extends Record> Rows<T> records(Dialect dialect, Class<T> type) {
        RecordComponent[] components = type.getRecordComponents();
        Constructor<T> constructor = canonical(type, components);
        ColumnReader[] readers = Arrays.stream(components)
                .map(each -> dialect.values().reader(each.getType()))
                .toArray(ColumnReader[]::new);
        return (result, hidden) -> {
            List<String> labels = labels(result, hidden);
            int[] indexes = Arrays.stream(components)
                    .mapToInt(each -> index(each, labels, dialect))
                    .toArray();
            return (row, number) -> {
                Object[] arguments = new Object[indexes.length];
                for (int i = 0; i < indexes.length; i++) {
                    Object value = readers[i].read(row, indexes[i]);
                    if (value != null) {
                        arguments[i] = value;
                    } else if (components[i].getType().isPrimitive()) {
                        throw new TypeMismatchDataAccessException(
                                name(components[i]) + " is a primitive, but its column is null. Use a wrapper type.");
                    }
                }
                return BeanUtils.instantiateClass(constructor, arguments);
            };
        };
    }

    public static List<String> labels(ResultSet result, int hidden) throws SQLException {
        ResultSetMetaData metadata = result.getMetaData();
        List<String> labels = new ArrayList<>();
        for (int i = 1; i <= metadata.getColumnCount() - hidden; i++) {
            labels.add(metadata.getColumnLabel(i));
        }
        return labels;
    }

    private static int index(RecordComponent component, List<String> labels, Dialect dialect) {
        for (int i = 0; i < labels.size(); i++) {
            if (labels.get(i)
                    .replace("_", "")
                    .equalsIgnoreCase(component.getName().replace("_", ""))) {
                return i + 1;
            }
        }
        throw new TypeMismatchDataAccessException(name(component) + " matches none of the columns "
                + labels.stream().map(dialect::unfold).toList() + ". Select it, or give a column that alias.");
    }

    private static String name(RecordComponent component) {
        return component.getDeclaringRecord().getSimpleName() + "." + component.getName();
    }

    private static <T> Constructor<T> canonical(Class<T> type, RecordComponent[] components) {
        try {
            return type.getDeclaredConstructor(
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
        } catch (NoSuchMethodException ex) {
            throw new IllegalStateException(ex);
        }
    }
}
