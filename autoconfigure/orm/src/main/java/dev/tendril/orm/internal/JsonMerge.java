package dev.tendril.orm.internal;

import dev.tendril.sql.InvalidQueryException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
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

/**
 * Applies to a stored document the difference between what a property saw of it and what it now has, so that whatever the
 * property cannot hold stays. Where it cannot be told which object such a part belongs to, it refuses.
 */
record JsonMerge(Property property) {

    private static final JsonMapper EXACT = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    /** The stored text itself if the value is as it was read. */
    @Nullable
    String of(String stored, @Nullable String written) {
        JavaType type = JsonCasts.MAPPER.constructType(property.field().getGenericType());
        Function<String, JsonNode> asSeen =
                text -> EXACT.readTree(JsonCasts.MAPPER.writeValueAsString(JsonCasts.MAPPER.readValue(text, type)));
        try {
            JsonNode seen = asSeen.apply(stored);
            JsonNode wanted = EXACT.readTree(written == null ? "null" : written);
            if (seen.equals(wanted)) {
                return stored;
            }
            String merged = EXACT.writeValueAsString(merge(EXACT.readTree(stored), seen, wanted, true));
            // A key that is kept may be another name for one that has changed.
            return written != null && asSeen.apply(merged).equals(asSeen.apply(written)) ? merged : written;
        } catch (JacksonException unreadable) {
            return written;
        }
    }

    /** {@code same} says whether an object is known to be the one that was stored there. */
    private JsonNode merge(JsonNode stored, JsonNode seen, JsonNode wanted, boolean same) {
        if (seen.equals(wanted) && !stored.isMissingNode()) {
            return stored;
        }
        if (!(stored instanceof ObjectNode object && seen.isObject() && wanted.isObject())) {
            return stored.isArray() && seen.isArray() && wanted.isArray() && stored.size() == seen.size()
                    ? mergeList(stored, seen, wanted)
                    : wanted;
        }
        boolean another = seen.has("id")
                ? !seen.get("id").equals(wanted.get("id"))
                : seen.properties().stream()
                        .allMatch(member -> member.getValue().isValueNode()
                                && !member.getValue().equals(wanted.get(member.getKey())));
        if (!same && another && !seen.propertyNames().containsAll(stored.propertyNames())) {
            throw unsure();
        }
        ObjectNode merged = object.deepCopy();
        seen.propertyNames().stream().filter(name -> !wanted.has(name)).forEach(merged::remove);
        wanted.properties()
                .forEach(member -> merged.set(
                        member.getKey(),
                        merge(stored.path(member.getKey()), seen.path(member.getKey()), member.getValue(), false)));
        return merged;
    }

    /** An element is found again, wherever it has moved, by being unchanged or by its {@code id}. */
    private JsonNode mergeList(JsonNode stored, JsonNode seen, JsonNode wanted) {
        Map<JsonNode, Deque<Integer>> places = new HashMap<>();
        IntStream.range(0, seen.size())
                .forEach(i -> places.computeIfAbsent(mark(seen.get(i)), element -> new ArrayDeque<>())
                        .add(i));
        ArrayNode merged = EXACT.createArrayNode();
        boolean strangers = false;
        for (JsonNode element : wanted) {
            Integer origin =
                    places.getOrDefault(mark(element), new ArrayDeque<>()).poll();
            strangers |= origin == null && !element.hasNonNull("id");
            merged.add(origin == null ? element : merge(stored.get(origin), seen.get(origin), element, true));
        }
        if (strangers
                && places.values().stream()
                        .flatMap(Deque::stream)
                        .anyMatch(gone -> hasMore(stored.get(gone), seen.get(gone)))) {
            throw unsure();
        }
        return merged;
    }

    private static JsonNode mark(JsonNode element) {
        return element.hasNonNull("id") ? EXACT.createObjectNode().set("id", element.get("id")) : element;
    }

    /** Whether there is a key, or a digit beside other members, that the property did not see. */
    private static boolean hasMore(JsonNode stored, JsonNode seen) {
        if (stored.isArray() && seen.isArray()) {
            return IntStream.range(0, stored.size()).anyMatch(i -> hasMore(stored.get(i), seen.path(i)));
        }
        return seen.isObject()
                && stored.properties().stream().anyMatch(member -> {
                    JsonNode known = seen.get(member.getKey());
                    boolean numbers = known != null
                            && known.isNumber()
                            && member.getValue().isNumber();
                    return known == null
                            ? !member.getValue().isNull()
                            : numbers
                                    ? known.decimalValue()
                                                    .compareTo(member.getValue().decimalValue())
                                            != 0
                                    : hasMore(member.getValue(), known);
                });
    }

    private InvalidQueryException unsure() {
        return new InvalidQueryException(
                "The column '" + property.column().name() + "' has an object with more in it than '" + property
                        + "' can hold, and it cannot be told whether that object was edited or replaced. Give its type the missing keys,"
                        + " or replace the whole document with query.update(...).");
    }
}
