package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.internal.dialect.Cells;
import dev.tendril.sql.internal.dialect.ColumnReader;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.tree.Select;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.dao.TypeMismatchDataAccessException;
import org.springframework.jdbc.core.RowMapper;

/** Reads rows as records. It matches components with columns, whatever their letter case and underscores. */
public final class RecordRows<T> implements Rows<T> {

    private final Dialect dialect;
    private final RecordComponent[] components;
    private final Constructor<T> constructor;

    public RecordRows(Dialect dialect, Class<T> type) {
        this.dialect = dialect;
        this.components = type.getRecordComponents();
        this.constructor = canonical(type, components);
    }

    @Override
    public RowMapper<T> open(ResultSet result, int hidden) throws SQLException {
        Cells cells = cells(result, hidden);
        return (row, number) -> make(cells.read(row));
    }

    @Override
    public boolean shows(String column) {
        return Arrays.stream(components).anyMatch(component -> matches(component, column));
    }

    /** A record is made only as it is consumed, since rows that wait must be serializable. */
    Stream<T> stream(Database database, Select select) {
        Rows<@Nullable Object[]> values = (result, hidden) -> {
            Cells cells = cells(result, hidden);
            return (row, number) -> cells.read(row);
        };
        return RowStream.<@Nullable Object[], T>open(database, select, values, 1, batch -> List.of(make(batch.get(0))));
    }

    private Cells cells(ResultSet result, int hidden) throws SQLException {
        List<String> labels = RowMappers.labels(result, hidden);
        return new Cells(
                result,
                Arrays.stream(components)
                        .map(each -> dialect.readers().of(each.getType()))
                        .toArray(ColumnReader[]::new),
                Arrays.stream(components)
                        .mapToInt(each -> index(each, labels, dialect))
                        .toArray());
    }

    private T make(@Nullable Object[] values) {
        Object[] arguments = new Object[values.length];
        for (int i = 0; i < values.length; i++) {
            Object value = values[i];
            if (value != null) {
                arguments[i] = value;
            } else if (components[i].getType().isPrimitive()) {
                throw new TypeMismatchDataAccessException(
                        name(components[i]) + " is a primitive, but its column is null. Use a wrapper type.");
            }
        }
        return BeanUtils.instantiateClass(constructor, arguments);
    }

    private static boolean matches(RecordComponent component, String label) {
        return label.replace("_", "").equalsIgnoreCase(component.getName().replace("_", ""));
    }

    private static int index(RecordComponent component, List<String> labels, Dialect dialect) {
        for (int i = 0; i < labels.size(); i++) {
            if (matches(component, labels.get(i))) {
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
