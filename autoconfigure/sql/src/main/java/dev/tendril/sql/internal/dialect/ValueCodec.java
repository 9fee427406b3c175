package dev.tendril.sql.internal.dialect;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.UnfitValueException;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.value.Times;
import dev.tendril.sql.internal.value.Truth;
import dev.tendril.sql.internal.value.Uuids;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;

/** How Java values reach one database. An instant in a column with no zone is in UTC. */
public class ValueCodec {

    /** A binding in a form that only its dialect understands. */
    public interface Wrapped {

        /** What to show to a listener. */
        Object plain();
    }

    /** Values that are bound as one array. */
    public record Many(List<@Nullable Object> plain) implements Wrapped {}

    /** A time, and the text that an application's converter made of it, which is not for a column that holds times
     * itself. {@code sorts} says whether such texts are in the order of their times. */
    public record Converted(Object time, Object text, boolean sorts) {}

    /** Reduces a value to the few types that {@link #bind} and {@link #literal} know. */
    public @Nullable Object normalize(@Nullable Object value) {
        Object plain = plain(value);
        if (plain instanceof Collection<?> || plain instanceof Map<?, ?> || plain instanceof Optional<?>) {
            throw new InvalidQueryException("A " + plain.getClass().getSimpleName()
                    + " cannot be bound as one value. Use whereIn for a list, and text for a JSON column.");
        }
        if (plain instanceof Year year) {
            return year.getValue();
        }
        boolean text = plain instanceof Duration
                || plain instanceof Period
                || plain instanceof YearMonth
                || plain instanceof MonthDay
                || plain instanceof ZoneId;
        return text ? String.valueOf(plain) : plain;
    }

    /** Normalizes a value for a column, in the form in which that kind of column holds it. */
    public @Nullable Object fit(ColumnInfo column, @Nullable Object value) {
        Object plain = plain(column, value);
        if (plain instanceof String text && !isWhole(text)) {
            throw refusal(column, text, "It has half of a surrogate pair, which would be stored as a question mark.");
        }
        return plain == null ? null : normalize(adapt(column, plain));
    }

    public final List<@Nullable Object> fitAll(ColumnInfo column, List<? extends @Nullable Object> values) {
        List<@Nullable Object> fitted = new ArrayList<>(values.size());
        values.forEach(value -> fitted.add(fit(column, value)));
        return fitted;
    }

    /** Writes a value that is to be stored in a column. */
    public void store(SqlOutput out, ColumnInfo column, @Nullable Object value) {
        out.valueFor(column, value);
    }

    /** Writes a value that may have been read from the column as a type, so that a row which holds it already stays as it is. */
    public void overwrite(SqlOutput out, ColumnInfo column, Class<?> type, @Nullable Object value) {
        store(out, column, value);
    }

    /**
     * Raw SQL, with whatever its bindings need in order to suit the columns that they are for.
     *
     * @param near the columns that it may name
     * @param target the columns that it is for if it names none
     */
    public String raw(Expr.Fragment fragment, Supplier<List<ColumnInfo>> near, Supplier<List<ColumnInfo>> target) {
        return fragment.sql();
    }

    public void bind(PreparedStatement statement, int index, @Nullable Object value) throws SQLException {
        if (value instanceof String text) {
            statement.setString(index, text);
        } else if (value instanceof Long number) {
            statement.setLong(index, number);
        } else if (value instanceof Integer number) {
            statement.setInt(index, number);
        } else if (value instanceof Boolean flag) {
            statement.setBoolean(index, flag);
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

    /** Of Java's several types for one thing, the one that Tendril works with. */
    public static @Nullable Object plain(ColumnInfo column, @Nullable Object value) {
        boolean holdsTimes =
                column.kind().hasDate() || column.kind() == ColumnKind.TIME || column.kind() == ColumnKind.INTERVAL;
        return plain(value instanceof Converted converted && holdsTimes ? converted.time() : value);
    }

    /** A value as the database's own parser reads it. */
    public static String text(Object value) {
        if (value instanceof LocalDateTime time) {
            return Times.text(time);
        }
        if (value instanceof Instant instant) {
            return Times.text(Times.utc(instant)) + "+00";
        }
        if (value instanceof LocalTime time) {
            return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        }
        if (value instanceof OffsetTime time) {
            return DateTimeFormatter.ISO_OFFSET_TIME.format(time);
        }
        return value instanceof BigDecimal decimal ? decimal.toPlainString() : value.toString();
    }

    /** The elements of a collection or of an array that is not one of bytes; null for any other value. */
    protected static @Nullable List<@Nullable Object> elements(Object value) {
        if (value instanceof Collection<?> all) {
            return new ArrayList<>(all);
        }
        if (!value.getClass().isArray() || value instanceof byte[]) {
            return null;
        }
        return new ArrayList<>(Arrays.asList(ObjectUtils.toObjectArray(value)));
    }

    /** Whether text has no half of a surrogate pair, as cutting it at any length may leave. */
    protected static boolean isWhole(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i))) {
                return text.codePoints().noneMatch(point -> Character.getType(point) == Character.SURROGATE);
            }
        }
        return true;
    }

    protected static InvalidQueryException refusal(ColumnInfo column, Object value, String advice) {
        return new UnfitValueException("The column '" + column.name() + "' (" + column.typeName()
                + ") cannot take this " + value.getClass().getSimpleName() + ". " + advice);
    }

    private static Object adapt(ColumnInfo column, Object value) {
        ColumnKind kind = column.kind();
        if (kind.isNumber()) {
            return number(column, value);
        } else if (value instanceof Boolean flag && kind == ColumnKind.ENUM) {
            return column.choices().stream()
                    .filter(choice -> flag.equals(Truth.of(choice)))
                    .findFirst()
                    .orElseThrow(() -> refusal(column, value, "Use one of " + column.choices() + "."));
        } else if (column.isText() && (value instanceof Number || value instanceof UUID || value instanceof Year)) {
            return text(value);
        } else if (kind == ColumnKind.BINARY && column.size() == Uuids.BYTES && !(value instanceof byte[])) {
            UUID uuid = Uuids.of(value);
            return uuid == null ? value : Uuids.bytes(uuid);
        } else if (kind.hasDate() && value instanceof YearMonth month) {
            return month.atDay(1);
        } else if (kind == ColumnKind.TIME && value instanceof Duration span) {
            return Times.clock(span);
        } else if (value instanceof Collection<?> || value instanceof Map<?, ?> || value instanceof Optional<?>) {
            throw refusal(
                    column,
                    value,
                    "It cannot be bound as one value. Use whereIn for a list, and text for a JSON column.");
        }
        return value;
    }

    private static Object number(ColumnInfo column, Object value) {
        if (value instanceof Boolean flag) {
            return flag ? 1 : 0;
        }
        if (value instanceof LocalDate day && column.kind() == ColumnKind.YEAR) {
            return day.getYear();
        }
        if (value instanceof Duration || value instanceof Period || value instanceof YearMonth) {
            throw refusal(column, value, "A number has no unit. Add a converter, or pass the number.");
        }
        return value;
    }

    private static @Nullable Object plain(@Nullable Object value) {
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
        if (value instanceof Converted converted) {
            return converted.text();
        }
        return value instanceof java.util.Date date ? fromLegacy(date) : value;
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
