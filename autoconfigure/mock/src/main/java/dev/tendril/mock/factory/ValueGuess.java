package dev.tendril.mock.factory;

import dev.tendril.mock.MockValues;
import dev.tendril.orm.Json;
import dev.tendril.orm.internal.Property;
import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.dialect.ColumnKind;
import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.CollectionFactory;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/** Chooses values for one attribute from its type, its name, its constraints and its column. */
final class ValueGuess {

    private static final long YEAR = Duration.ofDays(365).toSeconds();
    private static final List<String> ZONES =
            List.of("UTC", "Asia/Tokyo", "Asia/Kolkata", "Europe/Oslo", "Africa/Lagos", "America/Lima");

    private final Attribute attribute;
    private final ColumnInfo column;
    private final TableFacts table;
    private final MockValues values;
    private final Clock clock;
    private final Constraints constraints;
    private final String words;

    ValueGuess(Attribute attribute, TableFacts table, MockValues values, Clock clock) {
        this.attribute = attribute;
        this.column = attribute.column();
        this.table = table;
        this.values = values;
        this.clock = clock;
        this.constraints = attribute.constraints();
        this.words = TextGuess.words(attribute.name().replaceFirst(".*\\.", ""));
    }

    PropertyValues.Drawing source(TextGuess text) {
        Class<?> type = attribute.type();
        Property property = attribute.property();
        boolean optionalKey =
                property != null && words.endsWith(" id ") && !attribute.isId() && !attribute.isRequired();
        if (constraints.has("Null") || optionalKey) {
            return (row, attempt) -> null;
        } else if ((property != null && property.field().isAnnotationPresent(Json.class))
                || column.kind() == ColumnKind.JSON) {
            return (row, attempt) -> Collection.class.isAssignableFrom(type) || type.isArray() ? "[]" : "{}";
        }
        PropertyValues.Drawing source = type == String.class ? text(text) : other(type);
        if (source == null && attribute.isRequired()) {
            source = onlyIfRequired(type);
            Assert.state(
                    source != null,
                    () -> attribute + " is a " + type.getSimpleName()
                            + (column.typeName().isEmpty() ? "" : " stored as " + column.typeName())
                            + ", which a factory cannot make up. "
                            + (property == null
                                    ? "Give the table an entity and a definition, or use recycleStored()."
                                    : "Give it with with(...) or supplying(...)."));
        }
        return source == null ? (row, attempt) -> null : source;
    }

    private PropertyValues.@Nullable Drawing text(TextGuess text) {
        if (!attribute.choices().isEmpty() && column.kind() != ColumnKind.ARRAY) {
            return (row, attempt) -> values.oneOf(attribute.choices());
        }
        if (column.kind().isNumber()) {
            return new NumberGuess(attribute, words, values).source();
        }
        return switch (column.kind()) {
            case UUID -> (row, attempt) -> values.uuid();
            case BOOLEAN -> (row, attempt) -> values.booleanDigit();
            case BITS ->
                (row, attempt) -> IntStream.range(0, column.typeName().equals("bit") ? column.size() : 1)
                        .mapToObj(bit -> String.valueOf(values.booleanDigit()))
                        .collect(Collectors.joining());
            case DATE -> written("uuuu-MM-dd");
            case TIME -> written("HH:mm:ss");
            case TIME_WITH_ZONE -> written("HH:mm:ssxxx");
            case DATE_TIME, INSTANT -> written("uuuu-MM-dd HH:mm:ss");
            case INTERVAL -> column.typeName().equals("interval") ? (row, attempt) -> duration() : null;
            case ARRAY -> null;
            case OTHER -> ownType(text.source(words, constraints, column));
            default -> text.source(words, constraints, column);
        };
    }

    private PropertyValues.@Nullable Drawing ownType(PropertyValues.Drawing text) {
        return table.rules.sampleText(column, "", 1) == null
                ? null
                : (row, attempt) ->
                        table.rules.sampleText(column, String.valueOf(text.next(row, attempt)), values.num(1, 250));
    }

    private PropertyValues.@Nullable Drawing other(Class<?> type) {
        if (type == Boolean.class) {
            return (row, attempt) ->
                    constraints.has("AssertTrue") || (!constraints.has("AssertFalse") && values.bool());
        } else if (Number.class.isAssignableFrom(type)) {
            return new NumberGuess(attribute, words, values).source();
        } else if (type.isEnum()) {
            List<Object> constants = constants(type, true);
            return (row, attempt) -> values.oneOf(constants);
        } else if (TemporalAccessor.class.isAssignableFrom(type)) {
            return time();
        } else if (type == UUID.class) {
            return (row, attempt) -> values.uuid();
        } else if (type == Character.class) {
            return (row, attempt) -> attribute.choices().isEmpty()
                    ? values.stringAlpha(1).charAt(0)
                    : values.oneOf(attribute.choices()).charAt(0);
        }
        return type == byte[].class ? bytes() : null;
    }

    /** An optional attribute of these types stays null. */
    private PropertyValues.@Nullable Drawing onlyIfRequired(Class<?> type) {
        if (type == Duration.class && !column.kind().isNumber()) {
            return (row, attempt) -> duration();
        } else if (type == Period.class && !column.kind().isNumber()) {
            return (row, attempt) -> column.typeName().endsWith("year")
                    ? Period.ofYears(values.num(1, 99))
                    : Period.ofMonths(values.num(1, 11));
        } else if (type == ZoneId.class) {
            List<String> fitting = ZONES.stream()
                    .filter(zone -> zone.length() <= TextGuess.length(column))
                    .toList();
            return fitting.isEmpty() ? null : (row, attempt) -> ZoneId.of(values.oneOf(fitting));
        }
        boolean list = type.isArray() || Collection.class.isAssignableFrom(type);
        return list && (column.kind() == ColumnKind.ARRAY || column.kind() == ColumnKind.SET) ? list(type) : null;
    }

    /** One element, or none where it is of a type that cannot be made up. */
    private PropertyValues.Drawing list(Class<?> type) {
        Property property = attribute.property();
        Class<?> element = type.isArray() || property == null
                ? type.getComponentType()
                : ResolvableType.forField(property.field())
                        .asCollection()
                        .getGeneric()
                        .toClass();
        return (row, attempt) -> {
            Object one = element(ClassUtils.resolvePrimitiveIfNecessary(element));
            if (type.isArray()) {
                Object array = Array.newInstance(element, one == null ? 0 : 1);
                Stream.ofNullable(one).forEach(value -> Array.set(array, 0, value));
                return array;
            }
            Collection<Object> all = CollectionFactory.createCollection(type, element, 1);
            Stream.ofNullable(one).forEach(all::add);
            return all;
        };
    }

    private @Nullable Object element(Class<?> type) {
        ColumnInfo each = column.element();
        if (type.isEnum()) {
            return values.oneOf(constants(type, false));
        } else if (type == String.class && !attribute.choices().isEmpty()) {
            return values.oneOf(attribute.choices());
        } else if (type == String.class && each != null && each.isText()) {
            return values.stringAlpha(1);
        } else if (Number.class.isAssignableFrom(type)) {
            return DefaultConversionService.getSharedInstance().convert(values.num(1, 9), type);
        }
        return type == UUID.class ? values.uuid() : null;
    }

    /** Those of an enum's constants that the column takes. */
    private List<Object> constants(Class<?> type, boolean whole) {
        List<Object> constants = Arrays.<Object>stream(type.getEnumConstants())
                .filter(constant -> {
                    Object stored = whole ? attribute.toStored(constant) : constant;
                    String label = stored instanceof Enum<?> named ? named.name() : String.valueOf(stored);
                    return attribute.choices().isEmpty()
                            || attribute.choices().stream().anyMatch(label::equalsIgnoreCase);
                })
                .toList();
        Assert.state(
                !constants.isEmpty(),
                () -> attribute + " takes " + attribute.choices() + ", and " + type.getSimpleName()
                        + " has none of them.");
        return constants;
    }

    private PropertyValues.@Nullable Drawing bytes() {
        if (column.kind() == ColumnKind.BITS) {
            return (row, attempt) -> {
                byte[] bits = new byte[Math.max(1, (column.size() + 7) / 8)];
                bits[bits.length - 1] = (byte) values.num(0, (1 << Math.min(7, column.size())) - 1);
                return bits;
            };
        }
        if (column.kind() == ColumnKind.OTHER && !"any".equals(table.rules.sampleText(column, "any", 1))) {
            return null;
        }
        boolean fixed = column.typeName().equals("binary") && column.size() > 0;
        int length = fixed ? column.size() : Math.min(16, TextGuess.length(column));
        return (row, attempt) -> values.string(length).getBytes(StandardCharsets.UTF_8);
    }

    /** An interval may have just one field, of two digits. */
    private Duration duration() {
        String field = column.typeName().replaceFirst("^interval (day|hour|second).*", "$1");
        return Duration.of(
                values.num(1, 99),
                switch (field) {
                    case "day" -> ChronoUnit.DAYS;
                    case "hour" -> ChronoUnit.HOURS;
                    case "second" -> ChronoUnit.SECONDS;
                    default -> ChronoUnit.MINUTES;
                });
    }

    private PropertyValues.Drawing written(String pattern) {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ROOT);
        PropertyValues.Drawing times = time();
        return (row, attempt) -> format.format(
                OffsetDateTime.ofInstant((Instant) Objects.requireNonNull(times.next(row, attempt)), ZoneOffset.UTC));
    }

    private PropertyValues.Drawing time() {
        if (constraints.has("Future", "FutureOrPresent")) {
            return (row, attempt) -> clock.instant()
                    .truncatedTo(ChronoUnit.SECONDS)
                    .plusSeconds(values.num(Duration.ofDays(2).toSeconds(), YEAR));
        }
        boolean birth = Stream.of(" birth", " born ", " dob ").anyMatch(words::contains);
        // Where it is the database that moves a time between zones, it may know none before 1970.
        boolean fromEpoch =
                column.kind() == ColumnKind.INSTANT && column.typeName().equals("timestamp");
        Instant latest = clock.instant().minus(Duration.ofDays(2));
        return (row, attempt) -> {
            Instant time = birth
                    ? values.dateTimeIso().minusSeconds(values.num(20, fromEpoch ? 30 : 60) * YEAR)
                    : values.dateTimeIso();
            return time.isAfter(latest) && constraints.has("Past", "PastOrPresent")
                    ? latest.truncatedTo(ChronoUnit.SECONDS).minusSeconds(values.num(0, YEAR))
                    : time;
        };
    }
}
