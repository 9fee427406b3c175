package dev.tendril.sql.internal.value;

import java.math.BigDecimal;
import java.time.Year;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers, read without rounding. */
public final class Numbers {

    /** The exponent is short, or a few characters could stand for a number of a billion digits. */
    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(\\d{1,1000}\\.?\\d{0,1000}|\\.\\d{1,1000})([eE][-+]?\\d{1,3})?");

    private static final int LONG_DIGITS = 19;

    private Numbers() {}

    public static boolean isWhole(@Nullable Object value) {
        return value instanceof Long || value instanceof Integer || value instanceof Short || value instanceof Byte;
    }

    public static boolean isInfiniteOrNaN(Object value) {
        return (value instanceof Double || value instanceof Float) && !Double.isFinite(((Number) value).doubleValue());
    }

    /** The number that a value stands for; null if it stands for none. */
    public static @Nullable BigDecimal decimal(Object value) {
        if (value instanceof BigDecimal decimal) {
            return decimal;
        }
        if (value instanceof Boolean flag) {
            return flag ? BigDecimal.ONE : BigDecimal.ZERO;
        }
        if (value instanceof Number || value instanceof String || value instanceof Year) {
            String text = value.toString().strip();
            return DECIMAL.matcher(text).matches() ? new BigDecimal(text) : null;
        }
        return null;
    }

    /** A {@code Long} where one holds it, since only that can use an index on whole numbers. */
    public static Number simplest(BigDecimal decimal) {
        boolean small = decimal.precision() - decimal.scale() <= LONG_DIGITS;
        if (small
                && decimal.stripTrailingZeros().scale() <= 0
                && decimal.toBigInteger().bitLength() < Long.SIZE) {
            return decimal.longValue();
        }
        return decimal;
    }
}
