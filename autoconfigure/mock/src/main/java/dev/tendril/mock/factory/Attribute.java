package dev.tendril.mock.factory;

import dev.tendril.orm.internal.Property;
import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.dialect.ColumnReader;
import dev.tendril.sql.internal.dialect.Dialect;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * One thing to fill: an entity's property, or a column of a table that has no entity.
 *
 * @param owner the entity's name, or else the table's
 * @param choices the texts that the column is held to, by its type or by a check
 */
record Attribute(String owner, ColumnInfo column, @Nullable Property property, List<String> choices) {

    String name() {
        return property == null ? column.name() : property.name();
    }

    Class<?> type() {
        return property != null
                ? property.type()
                : switch (column.kind()) {
                    case INTEGER, DECIMAL, MONEY, REAL, DOUBLE, YEAR -> BigDecimal.class;
                    case BOOLEAN -> Boolean.class;
                    case BINARY -> byte[].class;
                    case UUID -> UUID.class;
                    case DATE -> LocalDate.class;
                    case TIME -> LocalTime.class;
                    case DATE_TIME -> LocalDateTime.class;
                    case INSTANT -> Instant.class;
                    case ARRAY -> Object[].class;
                    default -> String.class;
                };
    }

    Constraints constraints() {
        return new Constraints(property == null ? null : property.field());
    }

    boolean isId() {
        return property != null && property.role() == Property.Role.ID;
    }

    boolean isRequired() {
        return !canHoldNull() || constraints().has("NotNull");
    }

    boolean canHoldNull() {
        return column.nullable()
                && (property == null || !property.field().getType().isPrimitive());
    }

    /** A mock value, or a stored one, in this attribute's type. */
    @Nullable
    Object convert(@Nullable Object value) {
        Class<?> type = type();
        if (value instanceof LocalDateTime time && type != LocalDateTime.class) {
            return convert(time.toInstant(ZoneOffset.UTC));
        }
        if (value instanceof Instant instant
                && TemporalAccessor.class.isAssignableFrom(type)
                && type != Instant.class) {
            Method from = ClassUtils.getMethod(type, "from", TemporalAccessor.class);
            return ReflectionUtils.invokeMethod(from, null, instant.atZone(ZoneOffset.UTC));
        }
        Object given = value != null && type == String.class ? value.toString() : value;
        return property == null ? given : property.convert(given);
    }

    @Nullable
    Object toStored(@Nullable Object value) {
        return property == null ? value : property.cast().toStored(value);
    }

    /** Reads the column in this attribute's type. */
    ColumnReader reader(Dialect dialect) {
        if (property == null) {
            return dialect.readers().of(type());
        }
        ColumnReader stored = property.cast().reader(dialect);
        return (row, index) -> property.cast().fromStored(stored.read(row, index));
    }

    @Override
    public String toString() {
        return owner + "." + name()
                + (property == null ? "" : " (the column '" + property.column().name() + "')");
    }
}
