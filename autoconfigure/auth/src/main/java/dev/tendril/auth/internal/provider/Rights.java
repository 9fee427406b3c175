package dev.tendril.auth.internal.provider;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads the roles or permissions in a column. What it cannot read grants nothing. */
final class Rights {

    private static final Log logger = LogFactory.getLog(Rights.class);
    private static final JsonMapper JSON = JsonMapper.builder().build();

    /** An SQL array, or a list as Java prints one. */
    private static final Pattern BRACKETED = Pattern.compile("\\{(.*)}|\\[(.*)]", Pattern.DOTALL);

    private static final Pattern ITEM =
            Pattern.compile("\\G\\s*+(?:\"((?:[^\"\\\\]|\\\\.)*+)\"|([^,\"\\[\\]{}]*+))\\s*+(,|\\z)");
    private static final Pattern PAIR = Pattern.compile("(?i).*(=.*|:\\s*(false|true|null|0|1)\\s*)");

    private final String column;
    private final AtomicBoolean warned = new AtomicBoolean();

    Rights(String column) {
        this.column = column;
    }

    List<String> in(Map<String, Object> row) {
        Object value = row.get(column);
        if (value instanceof Object[] || value instanceof Collection) {
            Collection<?> items = value instanceof Object[] array ? Arrays.asList(array) : (Collection<?>) value;
            return items.stream().filter(Objects::nonNull).map(Object::toString).toList();
        }
        return read(
                value instanceof byte[] bytes
                        ? new String(bytes, StandardCharsets.UTF_8)
                        : Objects.toString(value, ""));
    }

    private List<String> read(String stored) {
        String text = stored.strip();
        Optional<JsonNode> json = text.matches("(?s)[\\[{\"].*|null") ? json(text) : Optional.empty();
        if (json.isPresent()) {
            return names(json.get());
        }
        Matcher bracketed = BRACKETED.matcher(text);
        boolean inBrackets = bracketed.matches();
        Matcher item = ITEM.matcher(inBrackets ? text.substring(1, text.length() - 1) : text);
        List<String> names = new ArrayList<>();
        while (item.find()) {
            String bare = item.group(2);
            if (bare == null) {
                names.add(item.group(1).replaceAll("\\\\(.)", "$1"));
            } else if (inBrackets && PAIR.matcher(bare).matches()) {
                break;
            } else if (!inBrackets || !bare.equalsIgnoreCase("null")) {
                names.add(bare);
            }
            if (item.group(3).isEmpty()) {
                return names;
            }
        }
        return unreadable();
    }

    private List<String> names(JsonNode json) {
        if (json.isObject()) {
            return json.propertyStream()
                    .filter(member -> member.getValue().toString().matches("true|1"))
                    .map(Map.Entry::getKey)
                    .toList();
        }
        if (json.isArray()) {
            return json.valueStream().anyMatch(JsonNode::isContainer)
                    ? unreadable()
                    : json.valueStream()
                            .filter(each -> each.isString() || each.isNumber())
                            .map(JsonNode::asString)
                            .toList();
        }
        // H2 keeps text that is put in a JSON column as a JSON string.
        return json.isString() ? read(json.asString()) : List.of();
    }

    private static Optional<JsonNode> json(String text) {
        try {
            return Optional.of(JSON.readTree(text));
        } catch (JacksonException anotherForm) {
            return Optional.empty();
        }
    }

    private List<String> unreadable() {
        if (warned.compareAndSet(false, true)) {
            logger.warn("A user's '" + column
                    + "' cannot be read, and so grants nothing. Store names with commas between them, an array of"
                    + " names, or a JSON object whose values are true or false. For any other form, use a query.");
        }
        return List.of();
    }
}
