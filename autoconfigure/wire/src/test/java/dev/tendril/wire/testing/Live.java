package dev.tendril.wire.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.net.http.HttpResponse;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** A component as a client has it, after its last reply. */
public record Live(Visitor visitor, String snapshot, JsonNode effects, String html) {

    /** Builds a map in order from keys and values in turn. Values may be null. */
    public static Map<String, Object> map(Object... keysAndValues) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            map.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return map;
    }

    public static Map<String, Object> action(String method, Object... params) {
        return map("path", "", "method", method, "params", Arrays.asList(params));
    }

    public Live set(Object... pathsAndValues) {
        return send(map(pathsAndValues), List.of());
    }

    public Live call(String method, Object... params) {
        return send(Map.of(), List.of(action(method, params)));
    }

    public Live refresh() {
        return set();
    }

    public Live send(Map<String, ?> updates, List<?> calls) {
        HttpResponse<String> response = attempt(updates, calls);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        JsonNode entry = Visitor.JSON.readTree(response.body()).at("/components/0");
        return new Live(
                visitor,
                entry.get("snapshot").asString(),
                entry.get("effects"),
                entry.at("/effects/html").asString(""));
    }

    public HttpResponse<String> attempt(Map<String, ?> updates, List<?> calls) {
        return visitor.update(List.of(entry(updates, calls)));
    }

    public HttpResponse<String> trySet(Object... pathsAndValues) {
        return attempt(map(pathsAndValues), List.of());
    }

    public HttpResponse<String> tryCall(String method, Object... params) {
        return attempt(Map.of(), List.of(action(method, params)));
    }

    public Map<String, Object> entry(Map<String, ?> updates, List<?> calls) {
        return Map.of("snapshot", snapshot, "updates", updates, "calls", calls);
    }

    public Live as(Visitor other) {
        return new Live(other, snapshot, effects, html);
    }

    public Live withSnapshot(String other) {
        return new Live(visitor, other, effects, html);
    }

    /** A property as JavaScript sees it, without tuples. */
    public Object value(String property) {
        return unwrap(Visitor.JSON.treeToValue(
                Visitor.JSON.readTree(snapshot).get("data").get(property), Object.class));
    }

    public JsonNode memo() {
        return Visitor.JSON.readTree(snapshot).get("memo");
    }

    public String id() {
        return memo().get("id").asString();
    }

    /** The errors, as JSON. */
    public String errors() {
        return memo().get("errors").toString();
    }

    /** The first call's return value. */
    public Object returned() {
        return Visitor.JSON.treeToValue(effects.at("/returns/0"), Object.class);
    }

    private static Object unwrap(Object value) {
        if (!(value instanceof List<?> tuple)) {
            return value;
        }
        assertThat(tuple).hasSize(2).last().isEqualTo(Map.of("s", "arr"));
        if (tuple.get(0) instanceof List<?> items) {
            return items.stream().map(Live::unwrap).toList();
        }
        Map<Object, Object> entries = new LinkedHashMap<>();
        ((Map<?, ?>) tuple.get(0)).forEach((key, child) -> entries.put(key, unwrap(child)));
        return entries;
    }
}
