package dev.tendril.orm.internal;

import java.lang.reflect.Field;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.json.JsonMapper;

/** JSON columns. They have a mapper of their own, so that the application's JSON settings cannot change what is stored. */
final class JsonCasts {

    private static final JsonMapper MAPPER = JsonMapper.builder().build();

    private JsonCasts() {}

    static Cast of(Field field) {
        JavaType type = MAPPER.constructType(field.getGenericType());
        return new Cast(String.class, text -> MAPPER.readValue(String.valueOf(text), type), MAPPER::writeValueAsString);
    }

    static Object convert(Object value, Field field) {
        return MAPPER.convertValue(value, MAPPER.constructType(field.getGenericType()));
    }
}
