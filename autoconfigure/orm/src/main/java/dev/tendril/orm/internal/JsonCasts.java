package dev.tendril.orm.internal;

import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** JSON columns. They have a mapper of their own, so that the application's JSON settings cannot change what is stored. */
final class JsonCasts {

    private static final JsonMapper MAPPER = JsonMapper.builder().build();

    private static final JsonMapper EXACT = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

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

    /** The stored text itself if the value is as it was read. */
    static @Nullable String merge(Field field, String stored, @Nullable String written) {
        JavaType type = MAPPER.constructType(field.getGenericType());
        UnaryOperator<String> asSeen = text -> MAPPER.writeValueAsString(MAPPER.readValue(text, type));
        try {
            JsonNode seen = EXACT.readTree(asSeen.apply(stored));
            JsonNode wanted = EXACT.readTree(written == null ? "null" : written);
            if (seen.equals(wanted)) {
                return stored;
            }
            String merged = EXACT.writeValueAsString(merge(EXACT.readTree(stored), seen, wanted));
            // A key that is kept may be another name for one that has changed.
            return written != null && EXACT.readTree(asSeen.apply(merged)).equals(EXACT.readTree(asSeen.apply(written)))
                    ? merged
                    : written;
        } catch (JacksonException unreadable) {
            return written;
        }
    }

    /** Applies to what is stored the difference between what the property saw of it and what it now has. */
    private static JsonNode merge(JsonNode stored, JsonNode seen, JsonNode wanted) {
        if (seen.equals(wanted) && !stored.isMissingNode()) {
            return stored;
        }
        if (stored instanceof ObjectNode object && seen.isObject() && wanted.isObject()) {
            ObjectNode merged = object.deepCopy();
            seen.propertyNames().stream().filter(name -> !wanted.has(name)).forEach(merged::remove);
            wanted.properties()
                    .forEach(member -> merged.set(
                            member.getKey(),
                            merge(stored.path(member.getKey()), seen.path(member.getKey()), member.getValue())));
            return merged;
        }
        return stored.isArray() && seen.isArray() && wanted.isArray() && stored.size() == seen.size()
                ? mergeList(stored, seen, wanted)
                : wanted;
    }

    /** An element that is unchanged is found wherever it has moved. A changed one is known only by staying in its place. */
    private static JsonNode mergeList(JsonNode stored, JsonNode seen, JsonNode wanted) {
        Map<JsonNode, Deque<Integer>> places = new HashMap<>();
        IntStream.range(0, seen.size())
                .forEach(i -> places.computeIfAbsent(seen.get(i), element -> new ArrayDeque<>())
                        .add(i));
        int[] origins = IntStream.range(0, wanted.size())
                .map(i -> Objects.requireNonNullElse(
                        places.getOrDefault(wanted.get(i), new ArrayDeque<>()).poll(), -1))
                .toArray();
        Set<Integer> taken = Arrays.stream(origins).boxed().collect(Collectors.toSet());
        ArrayNode merged = EXACT.createArrayNode();
        for (int i = 0; i < origins.length; i++) {
            int origin = origins[i] < 0 && seen.size() == wanted.size() && !taken.contains(i) ? i : origins[i];
            merged.add(origin < 0 ? wanted.get(i) : merge(stored.get(origin), seen.get(origin), wanted.get(i)));
        }
        return merged;
    }
}
