package dev.tendril.sql.internal.ddl;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Says whether a value is the same in its column's new type.
 *
 * @param type the new type as the database spells it
 */
record ValueFit(ColumnSpec column, String type, StoredColumn stored, Set<Conversion> conversions) {

    static final String TOO_LONG = "is too long";
    static final String OUT_OF_RANGE = "is out of range";

    private static final String ROUNDED = "would be rounded";
    private static final int UUID_LENGTH = 36;
    private static final Map<String, Integer> BITS =
            Map.of("tinyint", 8, "smallint", 16, "mediumint", 24, "integer", 32);

    /** Not {@code 007} or {@code +49}, whose first characters would be gone. */
    private static final Pattern WRITTEN_NUMBER =
            Pattern.compile("-?(0|[1-9]\\d*|(?=\\.))(\\.\\d+)?([eE][-+]?\\d{1,4})?");

    private static final Pattern UUID = Pattern.compile("\\{?\\p{XDigit}{8}(-?\\p{XDigit}{4}){4}\\p{XDigit}{8}}?");
    private static final Pattern JSON_PART =
            Pattern.compile("(\"(?:[^\"\\\\]++|\\\\.)*+\")(\\s*+:)?|[{}]|(-?\\d++(?:\\.\\d++)?(?:[eE][-+]?\\d{1,4})?)");
    private static final Set<String> BOOLEAN_WORDS =
            Set.of("true", "false", "t", "f", "yes", "no", "y", "n", "on", "off");

    /**
     * What would happen to a value, or null if nothing would.
     *
     * @param text the value as the database writes it
     * @param exact the value itself, where the text may not tell all
     */
    @Nullable
    String loss(String text, @Nullable Object exact) {
        if (exact instanceof byte[] bytes) {
            return lossOfBytes(bytes);
        }
        boolean written = stored.isText() || exact instanceof String;
        return switch (column.type) {
            case STRING, TEXT -> lossAsText(text, exact);
            case ID, INCREMENTS, SMALL_INTEGER, INTEGER, BIG_INTEGER, DECIMAL, DOUBLE ->
                lossAsNumber(text, exact, written);
            case BOOLEAN -> isBoolean(text, exact, written) ? null : "is neither true nor false";
            case DATE, TIME, DATE_TIME, TIMESTAMP -> new TimeFit(column.type, stored, conversions).loss(text, exact);
            case UUID -> lossAsUuid(text);
            case JSON -> lossAsJson(text);
            case BINARY -> null;
        };
    }

    BigInteger least() {
        return type.endsWith(" unsigned") ? BigInteger.ZERO : most().not();
    }

    BigInteger most() {
        int bits = has(Conversion.IGNORES_SIZES) ? 64 : BITS.getOrDefault(type.replaceFirst(" .*", ""), 64);
        return BigInteger.ONE
                .shiftLeft(type.endsWith(" unsigned") ? bits : bits - 1)
                .subtract(BigInteger.ONE);
    }

    private @Nullable String lossOfBytes(byte[] bytes) {
        boolean uuid = column.type == ColumnType.UUID
                && bytes.length == 16
                && !has(Conversion.KEEPS_UUIDS_AS_TEXT)
                && !has(Conversion.IGNORES_SIZES);
        if (column.type == ColumnType.BINARY || uuid) {
            return null;
        }
        try {
            String text = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
            return loss(text, text);
        } catch (CharacterCodingException ex) {
            return "is not UTF-8 text";
        }
    }

    private @Nullable String lossAsText(String text, @Nullable Object exact) {
        if (column.type == ColumnType.STRING && text.codePointCount(0, text.length()) > column.precision()) {
            return TOO_LONG;
        }
        BigDecimal number = exact instanceof Number ? number(text, exact, false) : null;
        BigDecimal shown = number(text, null, false);
        return number != null && shown != null && number.compareTo(shown) != 0 ? ROUNDED : null;
    }

    private @Nullable String lossAsNumber(String text, @Nullable Object exact, boolean written) {
        BigDecimal number = number(text, exact, written);
        if (number == null) {
            // A database that cannot keep these says so.
            return !column.type.isWhole() && !written && text.matches("NaN|-?Inf(inity)?")
                    ? null
                    : "is not a plainly written number";
        }
        if (column.isUnsigned() && number.signum() < 0) {
            return "is negative";
        }
        boolean whole = number.scale() <= 0;
        boolean inRange = whole
                && number.compareTo(new BigDecimal(least())) >= 0
                && number.compareTo(new BigDecimal(most())) <= 0;
        if (column.type.isWhole()) {
            return inRange ? null : whole ? OUT_OF_RANGE : ROUNDED;
        }
        if (column.type == ColumnType.DOUBLE) {
            return stored.isFloating() || isDouble(number) ? null : ROUNDED;
        }
        if (has(Conversion.IGNORES_SIZES)) {
            return inRange || isDouble(number) ? null : ROUNDED;
        }
        if (number.scale() > column.scale()) {
            return ROUNDED;
        }
        return number.signum() != 0 && number.precision() - number.scale() > column.precision() - column.scale()
                ? OUT_OF_RANGE
                : null;
    }

    private boolean isBoolean(String text, @Nullable Object exact, boolean written) {
        BigDecimal number = number(text, exact, written);
        return number == null
                ? has(Conversion.READS_BOOLEAN_WORDS)
                        && BOOLEAN_WORDS.contains(text.strip().toLowerCase(Locale.ROOT))
                : number.signum() == 0 || number.compareTo(BigDecimal.ONE) == 0;
    }

    private @Nullable String lossAsUuid(String text) {
        if (has(Conversion.KEEPS_UUIDS_AS_TEXT)) {
            return text.length() > UUID_LENGTH || text.endsWith(" ") ? TOO_LONG : null;
        }
        return UUID.matcher(text).matches() && (text.length() == UUID_LENGTH || !has(Conversion.IGNORES_SIZES))
                ? null
                : "is not a UUID";
    }

    /** Text that is no JSON at all is left for the database to refuse. */
    private @Nullable String lossAsJson(String text) {
        Deque<Set<String>> objects = new ArrayDeque<>();
        Matcher part = JSON_PART.matcher(text);
        while (has(Conversion.MERGES_JSON_KEYS) && part.find()) {
            if (part.group().equals("{")) {
                objects.push(new HashSet<>());
            } else if (part.group().equals("}")) {
                objects.poll();
            } else if (part.group(2) != null
                    && !objects.isEmpty()
                    && !objects.element().add(part.group(1))) {
                return "has a key twice, and one would be lost";
            } else if (part.group(3) != null && has(Conversion.ROUNDS_JSON_NUMBERS)) {
                boolean integer = part.group(3).matches("-?\\d+") && new BigInteger(part.group(3)).bitLength() < 64;
                if (!integer && !isDouble(new BigDecimal(part.group(3)))) {
                    return "has a number that " + ROUNDED;
                }
            }
        }
        return null;
    }

    /** A floating-point value counts as the shortest decimal that stands for it. */
    private @Nullable BigDecimal number(String text, @Nullable Object exact, boolean written) {
        String digits = text;
        if (exact instanceof Double || exact instanceof Float) {
            boolean single = stored.is("float|real") && !has(Conversion.IGNORES_SIZES);
            digits = single ? Float.toString(((Number) exact).floatValue()) : exact.toString();
        } else if (stored.is("boolean") && text.matches("(?i)true|false")) {
            digits = text.equalsIgnoreCase("true") ? "1" : "0";
        } else if (written && !WRITTEN_NUMBER.matcher(text).matches()) {
            return null;
        }
        try {
            return new BigDecimal(digits).stripTrailingZeros();
        } catch (NumberFormatException ex) {
            return null;
        }
    }

    private static boolean isDouble(BigDecimal number) {
        double near = number.doubleValue();
        return Double.isFinite(near)
                && (BigDecimal.valueOf(near).compareTo(number) == 0 || new BigDecimal(near).compareTo(number) == 0);
    }

    private boolean has(Conversion conversion) {
        return conversions.contains(conversion);
    }
}
