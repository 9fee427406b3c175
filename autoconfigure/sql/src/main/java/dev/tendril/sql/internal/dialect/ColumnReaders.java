package dev.tendril.sql.internal.dialect;

import dev.tendril.sql.internal.value.Conversions;
import dev.tendril.sql.internal.value.Uuids;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ObjectUtils;
import org.springframework.util.StringUtils;

/** How one database's values come back. As it stands, it trusts the driver wherever the types match. */
public class ColumnReaders {

    /** Reads a column as the Java type that suits its SQL type, in a form that can be written back. */
    public final ColumnReader natural() {
        return ColumnReader.byType(this::natural);
    }

    /** Reads a column in a form that a cursor can carry, and that compares equal to it when bound again. */
    public final ColumnReader position() {
        return ColumnReader.byType(this::position);
    }

    public final ColumnReader of(Class<?> wanted) {
        Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(wanted);
        if (type == OffsetDateTime.class || type == ZonedDateTime.class) {
            return ColumnReader.byType((metadata, index) -> converting(typed(Instant.class, metadata, index), type));
        }
        return type.isEnum()
                ? converting(ResultSet::getString, type)
                : ColumnReader.byType((metadata, index) -> typed(type, metadata, index));
    }

    /**
     * An expression that gives a column's value exactly, where the column itself arrives inexactly. It travels at the
     * end of the row, and {@code {}} in it stands for the column.
     */
    public @Nullable String companion(ColumnInfo column) {
        return null;
    }

    /** Whether every value of a column is still the same after being read as a type and written again. */
    public boolean keeps(ColumnInfo column, Class<?> type) {
        boolean number = type == Long.class
                || type == Integer.class
                || type == Short.class
                || type == Byte.class
                || type == BigDecimal.class
                || type == BigInteger.class;
        return switch (column.kind()) {
            case TEXT, ENUM, JSON -> type == String.class || type.isEnum();
            case SET, ARRAY -> type == String.class || type == Object[].class;
            case INTEGER, YEAR -> number || type == Year.class || type == String.class;
            case DECIMAL, MONEY -> number;
            case REAL -> type == Float.class || type == Double.class;
            case DOUBLE -> type == Double.class;
            case BOOLEAN -> type == Boolean.class || number;
            case BINARY -> type == byte[].class || (type == UUID.class && column.size() == Uuids.BYTES);
            case UUID -> type == UUID.class || type == String.class;
            case DATE -> type == LocalDate.class;
            case TIME -> type == LocalTime.class || type == Duration.class;
            case TIME_WITH_ZONE -> type == OffsetTime.class;
            case DATE_TIME -> type == LocalDateTime.class || isInstant(type);
            case INSTANT -> isInstant(type);
            case BITS, INTERVAL, OTHER -> type == String.class || type == byte[].class;
            case UNKNOWN -> true;
        };
    }

    protected ColumnReader natural(ResultSetMetaData metadata, int index) throws SQLException {
        return switch (metadata.getColumnType(index)) {
            case Types.DATE -> as(LocalDate.class);
            case Types.TIME -> as(LocalTime.class);
            case Types.TIME_WITH_TIMEZONE -> as(OffsetTime.class);
            case Types.TIMESTAMP -> as(LocalDateTime.class);
            case Types.TIMESTAMP_WITH_TIMEZONE ->
                as(OffsetDateTime.class).then(time -> ((OffsetDateTime) time).toInstant());
            case Types.CLOB, Types.NCLOB, Types.SQLXML -> ResultSet::getString;
            case Types.BLOB, Types.LONGVARBINARY -> ResultSet::getBytes;
            case Types.ARRAY -> (row, i) -> row.getArray(i) == null ? null : elements(row.getArray(i));
            default -> ResultSet::getObject;
        };
    }

    protected ColumnReader position(ResultSetMetaData metadata, int index) throws SQLException {
        return natural(metadata, index);
    }

    protected ColumnReader typed(Class<?> type, ResultSetMetaData metadata, int index) throws SQLException {
        if (type == String.class) {
            return ResultSet::getString;
        } else if (type == byte[].class) {
            return ResultSet::getBytes;
        }
        int jdbcType = metadata.getColumnType(index);
        ColumnKind kind = ColumnKind.of(jdbcType);
        if (type == Long.class && kind == ColumnKind.INTEGER) {
            return (row, i) -> orNull(row, row.getLong(i));
        } else if (type == Integer.class && kind == ColumnKind.INTEGER) {
            return (row, i) -> orNull(row, row.getInt(i));
        } else if (type == Boolean.class && (jdbcType == Types.BOOLEAN || jdbcType == Types.BIT)) {
            return (row, i) -> orNull(row, row.getBoolean(i));
        } else if (type == BigDecimal.class && kind == ColumnKind.DECIMAL) {
            return ResultSet::getBigDecimal;
        } else if (type == Object[].class) {
            return natural(metadata, index).then(ColumnReaders::list);
        }
        return converting(natural(metadata, index), type);
    }

    /** The elements of an array, each as its own column would be read. */
    protected Object elements(java.sql.Array array) throws SQLException {
        List<@Nullable Object> elements = new ArrayList<>();
        try (ResultSet rows = array.getResultSet()) {
            ColumnReader reader = natural(rows.getMetaData(), 2);
            while (rows.next()) {
                elements.add(reader.read(rows, 2));
            }
        }
        return elements.toArray();
    }

    protected static ColumnReader as(Class<?> type) {
        return (row, index) -> row.getObject(index, type);
    }

    protected static ColumnReader converting(ColumnReader reader, Class<?> type) {
        return reader.then(value -> Conversions.convert(value, type));
    }

    protected static @Nullable Object orNull(ResultSet row, Object value) throws SQLException {
        return row.wasNull() ? null : value;
    }

    protected static boolean isInstant(Class<?> type) {
        return type == Instant.class || type == OffsetDateTime.class || type == ZonedDateTime.class;
    }

    private static Object list(Object value) {
        return value instanceof String set
                ? StringUtils.commaDelimitedListToStringArray(set)
                : ObjectUtils.toObjectArray(value);
    }
}
