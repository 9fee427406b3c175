package dev.tendril.mock.factory;

import dev.tendril.mock.MockValues;
import dev.tendril.orm.Json;
import dev.tendril.orm.internal.Property;
import dev.tendril.sql.internal.dialect.ColumnInfo;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.springframework.util.Assert;

/** Chooses values for one property from its type, its name, its constraints and its column. */
final class ValueGuess {

    private static final Map<Class<?>, Long> LARGEST =
            Map.of(Byte.class, 127L, Short.class, 32_767L, Integer.class, 2_000_000_000L);
    private static final Map<String, List<Integer>> USUAL_RANGES = Map.of(
            "age",
            List.of(18, 75),
            "year",
            List.of(1990, 2025),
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
    private static final long YEAR = Duration.ofDays(365).toSeconds();

    private final Property property;
    private final TableFacts table;
    private final MockValues values;
    private final Clock clock;
    private final Constraints constraints;
    private final String words;

    ValueGuess(Property property, TableFacts table, MockValues values, Clock clock) {
        this.property = property;
        this.table = table;
        this.values = values;
        this.clock = clock;
        this.constraints = new Constraints(property.field());
        this.words = TextGuess.words(property.field().getName());
    }

    PropertyValues.Drawing source(TextGuess text) {
        Class<?> type = property.type();
        boolean optionalKey =
                words.endsWith(" id ") && property.role() != Property.Role.ID && !table.isRequired(property);
        if (constraints.has("Null") || optionalKey) {
            return (row, attempt) -> null;
        } else if (property.field().isAnnotationPresent(Json.class)
                || table.column(property).typeName().startsWith("json")) {
            return (row, attempt) -> Collection.class.isAssignableFrom(type) || type.isArray() ? "[]" : "{}";
        } else if (type == String.class) {
            return text.source(words, constraints, table.column(property));
        } else if (type == Boolean.class) {
            return (row, attempt) ->
                    constraints.has("AssertTrue") || (!constraints.has("AssertFalse") && values.bool());
        } else if (Number.class.isAssignableFrom(type)) {
            return number();
        } else if (type.isEnum()) {
            return (row, attempt) -> values.oneOf(Arrays.<Object>asList(type.getEnumConstants()));
        } else if (TemporalAccessor.class.isAssignableFrom(type)) {
            return time();
        } else if (type == UUID.class) {
            return (row, attempt) -> values.uuid();
        } else if (type == Character.class || type == byte[].class) {
            return (row, attempt) -> type == Character.class
                    ? (Object) values.stringAlpha(1).charAt(0)
                    : values.string(Math.min(16, TextGuess.length(table.column(property))))
                            .getBytes(StandardCharsets.UTF_8);
        }
        Assert.state(
                !table.isRequired(property),
                () -> table.type + "." + property + " is a " + type.getSimpleName()
                        + ", which a factory cannot make up. Give it with with(...) or supplying(...).");
        return (row, attempt) -> null;
    }

    private PropertyValues.Drawing number() {
        ColumnInfo column = table.column(property);
        boolean exact = column.typeName().matches("(numeric|decimal).*") && column.size() > 0;
        boolean fractional =
                Set.<Class<?>>of(BigDecimal.class, Double.class, Float.class).contains(property.type())
                        && !column.typeName().contains("int");
        int scale = fractional
                ? Math.min(
                        Math.min(exact ? column.scale() : 2, 6),
                        constraints.whole("Digits", "fraction").orElse(6))
                : 0;
        BigDecimal step = BigDecimal.ONE.movePointLeft(scale);
        int digits = Math.min(
                Math.min(exact ? column.size() - column.scale() : 18, 18 - scale),
                constraints.whole("Digits", "integer").orElse(18));
        long typeLimit = Math.min(
                LARGEST.getOrDefault(property.type(), Long.MAX_VALUE),
                switch (column.typeName()) {
                    case "tinyint" -> 127;
                    case "smallint", "int2" -> 32_767;
                    case "int", "integer", "int4" -> Integer.MAX_VALUE;
                    default -> Long.MAX_VALUE;
                });
        BigDecimal limit = BigDecimal.TEN.pow(digits).subtract(step).min(BigDecimal.valueOf(typeLimit));
        BigDecimal lowest = constraints.least(step).orElse(limit.negate()).max(limit.negate());
        BigDecimal highest = constraints.most(step).orElse(limit).min(limit);
        Assert.state(
                lowest.compareTo(highest) <= 0,
                () -> "No number fits both the constraints and the column of " + table.type + "." + property + ".");
        List<Integer> usual = USUAL_RANGES.entrySet().stream()
                .filter(entry -> words.endsWith(" " + entry.getKey() + " "))
                .map(Map.Entry::getValue)
                .findAny()
                .orElse(List.of(1, 1000));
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

    private PropertyValues.Drawing time() {
        if (constraints.has("Future", "FutureOrPresent")) {
            return (row, attempt) -> clock.instant()
                    .truncatedTo(ChronoUnit.SECONDS)
                    .plusSeconds(values.num(Duration.ofDays(2).toSeconds(), YEAR));
        }
        boolean birth = Stream.of(" birth", " born ", " dob ").anyMatch(words::contains);
        Instant latest = clock.instant().minus(Duration.ofDays(2));
        return (row, attempt) -> {
            Instant time = birth ? values.dateTimeIso().minusSeconds(values.num(20, 60) * YEAR) : values.dateTimeIso();
            return time.isAfter(latest) && constraints.has("Past", "PastOrPresent")
                    ? latest.truncatedTo(ChronoUnit.SECONDS).minusSeconds(values.num(0, YEAR))
                    : time;
        };
    }
}
