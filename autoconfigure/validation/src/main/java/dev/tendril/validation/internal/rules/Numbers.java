package dev.tendril.validation.internal.rules;

import dev.tendril.validation.internal.Failure;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** Reads numbers as people type them. */
public final class Numbers {

    private static final int MAX_LENGTH = 200;
    private static final int MAX_SCALE = 1000;
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");
    private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
    private static final Pattern EITHER_IF_WHOLE = Pattern.compile("[+-]?[1-9]\\d{0,2}\\.\\d{3}");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d+,\\d+");
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([,. '])\\d{3}(?:\\1\\d{3})*(?:(?!\\1)[.,]\\d+)?");

    private Numbers() {}

    public static Reading read(Object value) {
        if (value instanceof BigDecimal number) {
            return new Reading(Math.abs((long) number.scale()) <= MAX_SCALE ? number : null, false);
        }
        if (!(value instanceof Number || value instanceof CharSequence)
                || value.toString().length() > MAX_LENGTH) {
            return new Reading(null, false);
        }
        String text = ascii(value.toString());
        if (PLAIN.matcher(text).matches()) {
            return new Reading(new BigDecimal(text), false);
        }
        if (EITHER.matcher(text).matches()) {
            return new Reading(null, true);
        }
        Matcher grouped = GROUPED.matcher(text);
        if (grouped.matches()) {
            return new Reading(new BigDecimal(text.replace(grouped.group(1), "").replace(',', '.')), false);
        }
        return new Reading(
                DECIMAL_COMMA.matcher(text).matches() ? new BigDecimal(text.replace(',', '.')) : null, false);
    }

    /** A Long, a BigInteger if it does not fit one, or null if the value is not whole. */
    public static @Nullable Number whole(Object value) {
        BigDecimal number = read(value).number();
        if (number == null || number.stripTrailingZeros().scale() > 0 || mayBeThousands(value)) {
            return null;
        }
        BigInteger whole = number.toBigInteger();
        return whole.bitLength() < Long.SIZE ? (Number) whole.longValue() : whole;
    }

    /** "1.000" is a thousand to much of the world, and nobody types it to mean the whole number one. */
    static boolean mayBeThousands(Object value) {
        return value instanceof CharSequence text
                && EITHER_IF_WHOLE.matcher(text).matches();
    }

    static @Nullable BigDecimal literal(String argument) {
        return PLAIN.matcher(argument).matches() ? new BigDecimal(argument) : null;
    }

    static BigDecimal argument(String argument) {
        BigDecimal number = literal(argument.strip());
        Assert.notNull(number, () -> "'" + argument + "' is not a number");
        return number;
    }

    private static String ascii(String text) {
        StringBuilder ascii = new StringBuilder();
        text.codePoints().map(Numbers::ascii).forEach(ascii::appendCodePoint);
        return ascii.toString();
    }

    private static int ascii(int c) {
        if (Character.isDigit(c)) {
            return '0' + Character.digit(c, 10);
        }
        return c == '\u2212' ? '-' : c == '\u2019' ? '\'' : Character.isSpaceChar(c) ? ' ' : c;
    }

    /** A number, or why there is none. */
    public record Reading(@Nullable BigDecimal number, boolean ambiguous) {

        Failure failure() {
            return Failure.of(ambiguous ? "ambiguousNumber" : "notNumber");
        }
    }
}
