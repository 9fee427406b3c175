package dev.tendril.wire.internal.json;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonPointer;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;

/** Reads JSON. It does not use the app's mapper, whose settings must not change the protocol. */
public final class JsonReader {

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(200).build())
            .build();

    private int left;

    private JsonReader(int maxValues) {
        this.left = maxValues;
    }

    /** The object in the text, or null if the text is anything else. */
    public static @Nullable Map<String, @Nullable Object> readObject(String text) {
        return readObject(text, Integer.MAX_VALUE);
    }

    /** The same, but throws as soon as it has read too many values. */
    public static @Nullable Map<String, @Nullable Object> readObject(String text, int maxValues) {
        try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), text)) {
            Map<String, @Nullable Object> object =
                    parser.nextToken() == JsonToken.START_OBJECT ? new JsonReader(maxValues).object(parser) : null;
            return parser.nextToken() == null ? object : null;
        } catch (JacksonException | NumberFormatException malformed) {
            return null;
        }
    }

    private @Nullable Object value(JsonParser parser, JsonToken token) {
        if (left-- == 0) {
            throw new TooManyValuesException(parser.streamReadContext().pathAsPointer());
        }
        return switch (token) {
            case START_OBJECT -> object(parser);
            case START_ARRAY -> array(parser);
            case VALUE_STRING -> parser.getString();
            case VALUE_TRUE -> true;
            case VALUE_FALSE -> false;
            case VALUE_NUMBER_INT ->
                parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER
                        ? parser.getDecimalValue()
                        : (Object) parser.getLongValue();
            case VALUE_NUMBER_FLOAT -> parser.getDecimalValue();
            default -> null;
        };
    }

    private Map<String, @Nullable Object> object(JsonParser parser) {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        for (String name = parser.nextName(); name != null; name = parser.nextName()) {
            object.put(name, value(parser, parser.nextToken()));
        }
        return object;
    }

    private List<@Nullable Object> array(JsonParser parser) {
        List<@Nullable Object> array = new ArrayList<>();
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            array.add(value(parser, token));
        }
        return array;
    }

    /** The text has more values than the caller allows. */
    public static final class TooManyValuesException extends RuntimeException {

        private static final long serialVersionUID = 1L;

        private final ArrayList<String> keys = new ArrayList<>();

        TooManyValuesException(JsonPointer place) {
            for (JsonPointer rest = place; !rest.matches(); rest = rest.tail()) {
                keys.add(rest.getMatchingProperty());
            }
        }

        /** The path of the first value that was too many. */
        public List<String> keys() {
            return keys;
        }
    }
}
