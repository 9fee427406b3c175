package dev.tendril.mock.factory;

import dev.tendril.mock.MockValues;
import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.dialect.ColumnKind;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.util.Assert;

/** Chooses numbers that suit an attribute's name, and fit its type, its constraints and its column. */
record NumberGuess(Attribute attribute, String words, MockValues values) {

    private static final int FIRST_YEAR = 1901;
    private static final int LAST_YEAR = 2155;
    private static final List<Integer> YEARS = List.of(1990, 2025);
    private static final Map<Class<?>, Long> LARGEST =
            Map.of(Byte.class, 127L, Short.class, 32_767L, Integer.class, 2_000_000_000L);
    private static final Map<String, List<Integer>> USUAL_RANGES = Map.of(
            "age",
            List.of(18, 75),
            "year",
            YEARS,
            "rating",
            List.of(1, 5),
            "quantity",
            List.of(1, 20),
            "percent",
            List.of(0, 100),
            "latitude",
            List.of(-90, 90),
            "longitude",
            List.of(-180, 180));

    PropertyValues.Drawing source() {
        ColumnInfo column = attribute.column();
        Constraints constraints = attribute.constraints();
        boolean floating = column.kind() == ColumnKind.REAL || column.kind() == ColumnKind.DOUBLE;
        boolean exact = column.size() > 0 && (column.kind() == ColumnKind.DECIMAL || (floating && column.scale() > 0));
        boolean fractional =
                Set.<Class<?>>of(BigDecimal.class, Double.class, Float.class).contains(attribute.type())
                        && !Set.of(ColumnKind.INTEGER, ColumnKind.YEAR, ColumnKind.BITS, ColumnKind.BOOLEAN)
                                .contains(column.kind());
        int scale = fractional
                ? Math.min(
                        Math.min(exact ? Math.max(0, column.scale()) : 2, 6),
                        constraints.whole("Digits", "fraction").orElse(6))
                : 0;
        BigDecimal step = BigDecimal.ONE.movePointLeft(scale);
        int digits = Math.min(
                Math.min(
                        exact
                                ? column.size() - column.scale()
                                : column.isText() ? TextGuess.length(column) - (scale == 0 ? 0 : scale + 1) : 18,
                        18 - scale),
                constraints.whole("Digits", "integer").orElse(18));
        BigDecimal limit = BigDecimal.ONE
                .scaleByPowerOfTen(digits)
                .subtract(step)
                .min(BigDecimal.valueOf(
                        Math.min(LARGEST.getOrDefault(attribute.type(), Long.MAX_VALUE), largest(column))));
        BigDecimal floor = column.kind() == ColumnKind.YEAR
                ? BigDecimal.valueOf(FIRST_YEAR)
                : column.unsigned() || column.kind() == ColumnKind.BITS ? BigDecimal.ZERO : limit.negate();
        BigDecimal lowest = constraints.least(step).orElse(floor).max(floor);
        BigDecimal highest = constraints.most(step).orElse(limit).min(limit);
        Assert.state(
                lowest.compareTo(highest) <= 0,
                () -> "No number fits both the constraints and the column of " + attribute + ".");
        List<Integer> usual = USUAL_RANGES.entrySet().stream()
                .filter(entry -> words.endsWith(" " + entry.getKey() + " "))
                .map(Map.Entry::getValue)
                .findAny()
                .orElse(column.kind() == ColumnKind.YEAR ? YEARS : List.of(1, 1000));
        // The usual range slides to lie inside the allowed one, and is all of it where that is narrow.
        BigDecimal width = BigDecimal.valueOf(usual.get(1) - usual.get(0));
        BigDecimal least = BigDecimal.valueOf(usual.get(0))
                .min(constraints.most(step).isPresent() ? highest.subtract(width) : highest)
                .max(lowest);
        BigDecimal start = constraints.least(step).isEmpty() && highest.signum() > 0 && usual.get(0) >= 0
                ? least.max(BigDecimal.ZERO)
                : least;
        return (row, attempt) -> values.decimal(
                start,
                attempt < 3
                        ? start.add(width).min(highest)
                        : start.add(BigDecimal.valueOf(1_000_000_000)).min(highest),
                scale);
    }

    private static long largest(ColumnInfo column) {
        if (column.kind() == ColumnKind.YEAR) {
            return LAST_YEAR;
        }
        int sign = column.unsigned() ? 0 : 1;
        int bits = switch (column.typeName()) {
            case "tinyint" -> 8 - sign;
            case "smallint", "int2" -> 16 - sign;
            case "mediumint" -> 24 - sign;
            case "int", "integer", "int4", "oid" -> 32 - sign;
            default -> column.kind() == ColumnKind.BITS ? column.size() : column.kind() == ColumnKind.BOOLEAN ? 1 : 63;
        };
        return bits >= 63 ? Long.MAX_VALUE : (1L << bits) - 1;
    }
}
