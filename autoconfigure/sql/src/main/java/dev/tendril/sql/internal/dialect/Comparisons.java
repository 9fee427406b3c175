package dev.tendril.sql.internal.dialect;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Names;
import dev.tendril.sql.internal.value.Numbers;
import dev.tendril.sql.internal.value.Times;
import dev.tendril.sql.internal.value.Truth;
import dev.tendril.sql.internal.value.Uuids;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one database compares a column with a value, and sorts by it. A value of another type is turned into the column's
 * own where that is exact. Otherwise it equals nothing: left to itself, a database may find that {@code '1junk' = 1}.
 */
public class Comparisons {

    private static final Pattern MAY_BE_A_DATE = Pattern.compile("(?i)\\d|infinity|epoch|now|today|tomorrow|yesterday");
    private static final LocalDateTime LAST_OF_FOUR_DIGITS = LocalDateTime.parse("9999-12-31T23:59:59.999999");
    private static final LocalDateTime FIRST_OF_FOUR_DIGITS = LocalDateTime.parse("0001-01-01T00:00");

    protected final ValueCodec values;

    public Comparisons(ValueCodec values) {
        this.values = values;
    }

    /** Whether a comparison is just the column, the operator and the fitted value, as it is for most. */
    public boolean isDirect(ColumnInfo column, Object value) {
        return column.kind() == ColumnKind.INTEGER
                ? Numbers.isWhole(value)
                : column.kind() == ColumnKind.TEXT && value instanceof String text && ValueCodec.isWhole(text);
    }

    /**
     * Whether a comparison would be wrong if the column's type were no longer what is known of it: the value matches
     * nothing in that type, or is text that is changed to fit it.
     */
    public final boolean restsOnType(ColumnInfo column, Object value) {
        if (isDirect(column, value)) {
            return false;
        }
        Object plain = Objects.requireNonNull(ValueCodec.plain(column, value));
        Object coerced = coerce(column, plain);
        return coerced == null
                || (plain instanceof String text
                        && (coerced instanceof Number || coerced instanceof Boolean)
                        && !coerced.toString().equals(text));
    }

    /** The operator is one of {@code = <> < <= > >=}. */
    public final void compare(SqlOutput out, Expr operand, ColumnInfo column, String operator, Object value) {
        if (isDirect(column, value)) {
            out.operand(operand).sql(" " + operator + " ").valueFor(column, value);
            return;
        }
        Object plain = Objects.requireNonNull(ValueCodec.plain(column, value));
        boolean equality = operator.equals("=") || operator.equals("<>");
        if (!equality && value instanceof ValueCodec.Converted converted && !converted.sorts() && column.isText()) {
            throw new InvalidQueryException("The column '" + column.name()
                            + "' has times as text that does not sort as they do, so it cannot be compared by "
                            + operator
                            + ".")
                    .refusing(column.name());
        }
        int beyond = equality || !column.kind().hasDate() || !hasFourDigitYears() ? 0 : beyondFourDigits(plain);
        if (beyond != 0) {
            boolean all = operator.startsWith("<") == beyond > 0;
            binary(
                    out,
                    operand,
                    column,
                    operator.charAt(0) + (all ? "=" : ""),
                    beyond > 0 ? LAST_OF_FOUR_DIGITS : FIRST_OF_FOUR_DIGITS);
            return;
        }
        List<Object> forms = equality
                ? storable(column, plain)
                : Stream.ofNullable(coerce(column, plain)).toList();
        if (forms.size() == 1) {
            binary(out, operand, column, operator, forms.get(0));
        } else if (equality) {
            out.sql(operator.equals("=") ? "" : "not (");
            anyOf(out, operand, column, forms);
            out.sql(operator.equals("=") ? "" : ")");
        } else {
            String given = value instanceof String text
                    ? Names.show(text)
                    : "A " + value.getClass().getSimpleName();
            throw new InvalidQueryException(given + " cannot be compared by " + operator + " with the column '"
                            + column.name() + "' (" + column.typeName() + ").")
                    .refusing(value);
        }
    }

    public final void in(SqlOutput out, Expr operand, ColumnInfo column, List<Object> list) {
        if (allDirect(column, list)) {
            list(out, operand, column, list);
            return;
        }
        List<Object> forms = new ArrayList<>(list.size());
        for (Object value : list) {
            if (isDirect(column, value)) {
                forms.add(value);
            } else {
                forms.addAll(storable(column, Objects.requireNonNull(ValueCodec.plain(column, value))));
            }
        }
        anyOf(out, operand, column, forms);
    }

    /** A value for a {@code Source.Keys}; null if the column can hold nothing equal to it. */
    public final @Nullable Object key(ColumnInfo column, Object value) {
        return isDirect(column, value)
                ? value
                : coerce(column, Objects.requireNonNull(ValueCodec.plain(column, value)));
    }

    /** What to sort by, and to compare with another column, so that each stored form of a value counts as that value. */
    public Expr sorted(Expr operand, ColumnInfo column) {
        return operand;
    }

    /** What a keyset walk sorts by. It must compare exactly as it sorts. */
    public Expr stepped(Expr operand, ColumnInfo column) {
        return sorted(operand, column);
    }

    /** A cursor's value as one of {@link #stepped}. An older cursor has the column's own value. */
    public Object step(ColumnInfo column, Object position) {
        return position;
    }

    /** Whether a time such as {@code LocalDate.MAX} is beyond what the database can compare. */
    protected boolean hasFourDigitYears() {
        return false;
    }

    /** Each form in which the column may hold a value. */
    protected List<Object> forms(ColumnInfo column, Object value) {
        if (value instanceof Boolean flag && column.kind() == ColumnKind.ENUM) {
            return column.choices().stream()
                    .filter(choice -> flag.equals(Truth.of(choice)))
                    .<Object>map(choice -> choice)
                    .toList();
        }
        if (value instanceof Boolean flag && column.isText()) {
            return Truth.spellings(flag);
        }
        if (value instanceof UUID && column.kind() == ColumnKind.TEXT) {
            return List.of(value.toString(), value.toString().toUpperCase(Locale.ROOT));
        }
        Object coerced = coerce(column, value);
        return coerced == null ? List.of() : List.of(coerced);
    }

    /** The value in a type that the database compares exactly with the column; null if there is none. */
    protected @Nullable Object coerce(ColumnInfo column, Object value) {
        boolean scalar = value instanceof Number || value instanceof Boolean || value instanceof UUID;
        return switch (column.kind()) {
            case INTEGER, DECIMAL, MONEY, REAL, DOUBLE -> number(column, value);
            case YEAR -> value instanceof LocalDate day ? (Object) day.getYear() : number(column, value);
            case BOOLEAN ->
                Truth.of(
                        value instanceof Number number && Numbers.decimal(number) != null
                                ? Numbers.simplest(new BigDecimal(number.toString()))
                                : value);
            case UUID -> Uuids.of(value);
            case TEXT, ENUM, SET, JSON, OTHER -> scalar ? ValueCodec.text(value) : value;
            case BINARY -> value instanceof Number || value instanceof Boolean ? null : value;
            case DATE, DATE_TIME, INSTANT ->
                scalar || value instanceof LocalTime || value instanceof byte[] ? null : date(value);
            case TIME, TIME_WITH_ZONE -> scalar || Times.dateTime(value) != null ? null : value;
            case INTERVAL, ARRAY -> scalar ? null : value;
            case BITS, UNKNOWN -> value;
        };
    }

    protected void binary(SqlOutput out, Expr operand, ColumnInfo column, String operator, Object value) {
        out.operand(operand).sql(" " + operator + " ").valueFor(column, value);
    }

    /** Whether a value needs {@link #binary}, and cannot stand in a list. */
    protected boolean needsBinary(ColumnInfo column, Object value) {
        return false;
    }

    protected void list(SqlOutput out, Expr operand, ColumnInfo column, List<Object> list) {
        out.expression(operand)
                .sql(" in (")
                .each(list, value -> out.valueFor(column, value))
                .sql(")");
    }

    private List<Object> storable(ColumnInfo column, Object value) {
        return value instanceof String text && !ValueCodec.isWhole(text) ? List.of() : forms(column, value);
    }

    private void anyOf(SqlOutput out, Expr operand, ColumnInfo column, List<Object> forms) {
        if (forms.isEmpty()) {
            // False, but unknown for a null, as any comparison is. So its negation leaves nulls out too.
            out.sql("(").operand(operand).sql(" is null and 1 = null)");
        } else if (anyNeedsBinary(column, forms)) {
            oneByOne(out, operand, column, forms);
        } else {
            list(out, operand, column, forms);
        }
    }

    private boolean allDirect(ColumnInfo column, List<Object> list) {
        for (Object value : list) {
            if (!isDirect(column, value)) {
                return false;
            }
        }
        return true;
    }

    private boolean anyNeedsBinary(ColumnInfo column, List<Object> forms) {
        for (Object value : forms) {
            if (needsBinary(column, value)) {
                return true;
            }
        }
        return false;
    }

    /** Halving keeps the expression shallow. */
    private void oneByOne(SqlOutput out, Expr operand, ColumnInfo column, List<Object> forms) {
        if (forms.size() == 1) {
            binary(out, operand, column, "=", forms.get(0));
            return;
        }
        out.sql("(");
        oneByOne(out, operand, column, forms.subList(0, forms.size() / 2));
        out.sql(" or ");
        oneByOne(out, operand, column, forms.subList(forms.size() / 2, forms.size()));
        out.sql(")");
    }

    private static @Nullable Object number(ColumnInfo column, Object value) {
        ColumnKind kind = column.kind();
        Object special =
                Set.of("NaN", "Infinity", "-Infinity").contains(value) ? Double.valueOf(value.toString()) : value;
        if (Numbers.isInfiniteOrNaN(special)) {
            return kind == ColumnKind.INTEGER || kind == ColumnKind.MONEY ? null : special;
        }
        BigDecimal decimal = Numbers.decimal(value);
        if (decimal == null) {
            return null;
        }
        if (kind == ColumnKind.REAL) {
            // 0.1 means the float that is written so, though as a double that float is 0.10000000149.
            float nearest = decimal.floatValue();
            return Float.isFinite(nearest) && new BigDecimal(Float.toString(nearest)).compareTo(decimal) == 0
                    ? (Object) nearest
                    : (Object) decimal.doubleValue();
        }
        return kind == ColumnKind.DOUBLE && (value instanceof Double || value instanceof Float)
                ? value
                : Numbers.simplest(decimal);
    }

    /** Text is left to the database, which knows more forms, unless it has an offset to lose or is surely no date. */
    private static @Nullable Object date(Object value) {
        if (!(value instanceof String text)) {
            return value;
        }
        return Times.parse(text) instanceof Instant instant
                ? instant
                : MAY_BE_A_DATE.matcher(text).find() ? text : null;
    }

    private static int beyondFourDigits(Object value) {
        LocalDateTime wall = value instanceof Instant ? null : Times.dateTime(value);
        Instant instant =
                value instanceof Instant given ? given : wall == null ? Instant.EPOCH : wall.toInstant(ZoneOffset.UTC);
        return instant.isAfter(LAST_OF_FOUR_DIGITS.toInstant(ZoneOffset.UTC))
                ? 1
                : instant.isBefore(FIRST_OF_FOUR_DIGITS.toInstant(ZoneOffset.UTC)) ? -1 : 0;
    }
}
