package dev.tendril.orm.internal;

import dev.tendril.orm.InvalidMappingException;
import dev.tendril.sql.internal.dialect.ValueCodec;
import java.lang.reflect.Field;
import java.time.temporal.TemporalAccessor;
import org.springframework.data.core.TypeInformation;
import org.springframework.data.jdbc.core.convert.JdbcConverter;
import org.springframework.data.jdbc.core.convert.JdbcCustomConversions;
import org.springframework.data.jdbc.core.mapping.JdbcValue;
import org.springframework.data.relational.core.mapping.RelationalPersistentProperty;
import org.springframework.util.ClassUtils;

/** Chooses each property's cast. Spring Data's converter is slow, so only a property with a conversion goes through it. */
record Casts(JdbcConverter converter, JdbcCustomConversions conversions) {

    Cast of(RelationalPersistentProperty property) {
        Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(property.getType());
        Class<?> target = conversions.getCustomWriteTarget(type).orElse(null);
        // Spring's own conversions take times through the JVM's zone. The query builder stores them better.
        boolean time = TemporalAccessor.class.isAssignableFrom(type)
                && (target == null || !Number.class.isAssignableFrom(target));
        if (ValueCodec.isSimple(type) && (target == null || time)) {
            return new Cast(type, null, null);
        }
        TypeInformation<?> information = property.getTypeInformation();
        Class<?> columnType = target != null ? target : converter.getColumnType(property);
        TypeInformation<?> column = TypeInformation.of(columnType);
        return new Cast(
                target != null && ValueCodec.isSimple(target) ? target : Object.class,
                stored -> converter.readValue(stored, information),
                value -> {
                    Object written = converter.writeValue(value, column);
                    return written instanceof JdbcValue wrapped ? wrapped.getValue() : written;
                });
    }

    static Cast json(Field field) {
        if (!ClassUtils.isPresent("tools.jackson.databind.json.JsonMapper", Casts.class.getClassLoader())) {
            throw new InvalidMappingException(field.getDeclaringClass().getSimpleName() + "." + field.getName()
                    + " is @Json, which needs Jackson. Add spring-boot-starter-jackson.");
        }
        return JsonCasts.of(field);
    }
}
