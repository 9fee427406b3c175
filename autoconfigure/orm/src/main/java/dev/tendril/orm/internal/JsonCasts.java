package dev.tendril.orm.internal;

import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Set;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.json.JsonMapper;

/** JSON columns. They have a mapper of their own, so that the application's JSON settings cannot change what is stored. */
final class JsonCasts {

    static final JsonMapper MAPPER = JsonMapper.builder().build();

    private static final Set<Class<?>> EXACT_LEAVES =
            Set.of(String.class, Boolean.class, Integer.class, Long.class, BigInteger.class, BigDecimal.class);

    private JsonCasts() {}

    static Cast of(Field field) {
        JavaType type = MAPPER.constructType(field.getGenericType());
        return new Cast(String.class, text -> MAPPER.readValue(String.valueOf(text), type), MAPPER::writeValueAsString);
    }

    static Object convert(Object value, Field field) {
        return MAPPER.convertValue(value, MAPPER.constructType(field.getGenericType()));
    }

    static boolean isExact(Field field) {
        JavaType type = MAPPER.constructType(field.getGenericType());
        while (type.isContainerType() && !type.isTypeOrSubTypeOf(Set.class)) {
            type = type.getContentType();
        }
        return EXACT_LEAVES.contains(type.getRawClass());
    }
}
