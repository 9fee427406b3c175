package dev.tendril.sql.internal.dialect;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.tree.Names;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.dao.TypeMismatchDataAccessException;
import org.springframework.util.ClassUtils;

/** How Java values reach one database and come back. An instant in a column with no zone is in UTC. */
public abstract class ValueCodec {

    /** Date and time as SQL writes them, with a fraction only where there is one. */
    public static final DateTimeFormatter DATE_TIME = new DateTimeFormatterBuilder()
            .appendPattern("uuuu-MM-dd HH:mm:ss")
            .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
            .toFormatter(Locale.ROOT);

    /** A binding in a form that only its dialect understands. */
    public interface Wrapped {

        /** What to show to a listener. */
        Object plain();
    }

    /** Values that are bound as one array. */
    public record Many(List<Object> plain) implements Wrapped {}

    protected ValueCodec() {}

    /** Reduces a value to the few types that {@link #bind} and {@link #literal} know. */
    public @Nullable Object normalize(@Nullable Object value) {
        if (value == null
                || value instanceof String
                || value instanceof Long
                || value instanceof Integer
                || value instanceof Boolean
                || value instanceof LocalDateTime
                || value instanceof Instant) {
            return value;
        }
        if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        if (value instanceof CharSequence || value instanceof Character) {
            return value.toString();
        }
        if (value instanceof BigInteger number) {
            return new BigDecimal(number);
        }
        if (value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
            return Instant.from((TemporalAccessor) value);
        }
        if (value instanceof java.util.Date date) {
            return fromLegacy(date);
        }
        if (value instanceof Collection<?> || value instanceof Map<?, ?> || value instanceof Optional<?>) {
            throw new InvalidQueryException("A " + value.getClass().getSimpleName()
                    + " cannot be bound as one value. Use whereIn for a list, and text for a JSON column.");
        }
        return value;
    }

    /** Normalizes a value for a column. A number for a text column is text, or some databases would find that 'abc' = 0. */
    public @Nullable Object fit(ColumnInfo column, @Nullable Object value) {
        if (column.isText() && (value instanceof Number || value instanceof UUID)) {
            return value instanceof BigDecimal decimal ? decimal.toPlainString() : value.toString();
        }
        return normalize(value);
    }

    public List<Object> fitAll(ColumnInfo column, List<Object> values) {
        List<Object> fitted = new ArrayList<>(values.size());
        values.forEach(value -> fitted.add(Objects.requireNonNull(fit(column, value))));
        return fitted;
    }

    public void bind(PreparedStatement statement, int index, @Nullable Object value) throws SQLException {
        if (value instanceof String text) {
            statement.setString(index, text);
        } else if (value instanceof Long number) {
            statement.setLong(index, number);
        } else if (value instanceof Integer number) {
            statement.setInt(index, number);
        } else if (value == null) {
            statement.setNull(index, Types.NULL);
        } else {
            statement.setObject(index, value);
        }
    }

    /** A normalized value as SQL, for column defaults, which cannot be bound, and for people to read. */
    public String literal(@Nullable Object value) {
        if (value instanceof byte[] bytes) {
            return "x'" + HexFormat.of().formatHex(bytes) + "'";
        }
        if (value instanceof Many many) {
            return many.plain().stream().map(this::literal).collect(Collectors.joining(", ", "array[", "]"));
        }
        if (value == null || value instanceof Boolean) {
            return String.valueOf(value);
        }
        if (value instanceof Number) {
            // In parentheses, a minus sign cannot meet another and start a comment.
            return text(value).startsWith("-") ? "(" + text(value) + ")" : text(value);
        }
        return "'" + text(value).replace("'", "''") + "'";
    }

    /** Reads a column as the Java type that suits its SQL type. */
    public @Nullable Object read(ResultSet row, int index) throws SQLException {
        Object value = row.getObject(index);
        if (value instanceof Timestamp) {
            return readTimestamp(row, index);
        }
        if (value instanceof java.sql.Date) {
            return row.getObject(index, LocalDate.class);
        }
        if (value instanceof java.sql.Time) {
            return row.getObject(index, LocalTime.class);
        }
        if (value instanceof OffsetDateTime time) {
            return time.toInstant();
        }
        if (value instanceof java.sql.Array array) {
            return array.getArray();
        }
        return value instanceof Clob ? row.getString(index) : value instanceof Blob ? row.getBytes(index) : value;
    }

    /** Reads a column in a form that compares equal to it when bound again. */
    public @Nullable Object readExactly(ResultSet row, int index) throws SQLException {
        return read(row, index);
    }

    /** Whether {@link #reader} knows a type without the help of a converter. */
    public static boolean isSimple(Class<?> type) {
        return ClassUtils.isPrimitiveOrWrapper(type)
                || type.isEnum()
                || Set.<Class<?>>of(
                                String.class,
                                BigDecimal.class,
                                BigInteger.class,
                                UUID.class,
                                byte[].class,
                                Instant.class,
                                OffsetDateTime.class,
                                ZonedDateTime.class,
                                LocalDateTime.class,
                                LocalDate.class,
                                LocalTime.class)
                        .contains(type);
    }

    public ColumnReader reader(Class<?> wanted) {
        Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(wanted);
        if (type == String.class) {
            return ResultSet::getString;
        } else if (type == Long.class) {
            return (row, i) -> orNull(row, row.getLong(i));
        } else if (type == Integer.class) {
            return (row, i) -> orNull(row, row.getInt(i));
        } else if (type == Boolean.class) {
            return (row, i) -> orNull(row, row.getBoolean(i));
        } else if (type == Double.class) {
            return (row, i) -> orNull(row, row.getDouble(i));
        } else if (type == BigDecimal.class) {
            return ResultSet::getBigDecimal;
        } else if (type == byte[].class) {
            return ResultSet::getBytes;
        } else if (type == LocalDateTime.class || type == LocalDate.class || type == LocalTime.class) {
            return (row, i) -> row.getObject(i, type);
        } else if (type == Instant.class) {
            return this::readInstant;
        } else if (type == OffsetDateTime.class) {
            return map(this::readInstant, instant -> ((Instant) instant).atOffset(ZoneOffset.UTC));
        } else if (type == ZonedDateTime.class) {
            return map(this::readInstant, instant -> ((Instant) instant).atZone(ZoneOffset.UTC));
        } else if (type.isEnum()) {
            return map(ResultSet::getString, name -> constant(type, (String) name));
        }
        return map(
                this::read,
                value -> DefaultConversionService.getSharedInstance().convert(value, type));
    }

    protected Object readTimestamp(ResultSet row, int index) throws SQLException {
        return row.getObject(index, LocalDateTime.class);
    }

    protected @Nullable Instant readInstant(ResultSet row, int index) throws SQLException {
        Object value = read(row, index);
        return value instanceof Instant || value == null
                ? (Instant) value
                : row.getObject(index, LocalDateTime.class).toInstant(ZoneOffset.UTC);
    }

    /** A value as the database's own parser reads it. */
    public static String text(Object value) {
        if (value instanceof LocalDateTime time) {
            return DATE_TIME.format(time);
        }
        if (value instanceof Instant instant) {
            return text(utc(instant)) + "+00";
        }
        if (value instanceof LocalTime time) {
            return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        }
        return value instanceof BigDecimal decimal ? decimal.toPlainString() : value.toString();
    }

    public static LocalDateTime utc(Instant instant) {
        return LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
    }

    public static boolean isWhole(Object value) {
        return value instanceof Long || value instanceof Integer || value instanceof Short || value instanceof Byte;
    }

    public static ColumnReader map(ColumnReader reader, Function<Object, @Nullable Object> conversion) {
        return (row, index) -> {
            Object value = reader.read(row, index);
            return value == null ? null : conversion.apply(value);
        };
    }

    private static @Nullable Object orNull(ResultSet row, Object value) throws SQLException {
        return row.wasNull() ? null : value;
    }

    private static Object constant(Class<?> type, String name) {
        for (Object constant : type.getEnumConstants()) {
            if (((Enum<?>) constant).name().equals(name.stripTrailing())) {
                return constant;
            }
        }
        throw new TypeMismatchDataAccessException(type.getSimpleName() + " has no constant " + Names.show(name) + ".");
    }

    @SuppressWarnings("JavaUtilDate")
    private static Object fromLegacy(java.util.Date date) {
        if (date instanceof Timestamp stamp) {
            return stamp.toLocalDateTime();
        }
        if (date instanceof java.sql.Date day) {
            return day.toLocalDate();
        }
        return date instanceof java.sql.Time time ? time.toLocalTime() : date.toInstant();
    }
}
