package dev.tendril.wire.internal.querystring;

import dev.tendril.wire.internal.core.Exchange;
import dev.tendril.wire.internal.json.Trees;
import dev.tendril.wire.internal.state.LeafType;
import dev.tendril.wire.internal.state.StateType;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.util.StringUtils;

/** The query string of the page that a component is in. */
record PageQuery(Map<String, List<String>> parameters) {

    private static final int MAX_DEPTH = 10;

    /** A component that first appears in an update finds the page's address in the Referer. */
    static PageQuery of(Exchange exchange) {
        Map<String, List<String>> parameters = new LinkedHashMap<>();
        if (exchange.reply() == null) {
            exchange.request().getParameterMap().forEach((name, values) -> parameters.put(name, List.of(values)));
            return new PageQuery(parameters);
        }
        String referer = Objects.toString(exchange.request().getHeader(HttpHeaders.REFERER), "");
        String query = referer.contains("?") ? referer.substring(referer.indexOf('?') + 1) : "";
        for (String pair : StringUtils.delimitedListToStringArray(query, "&")) {
            String[] parts = pair.split("=", 2);
            parameters
                    .computeIfAbsent(decode(parts[0]), name -> new ArrayList<>())
                    .add(parts.length > 1 ? decode(parts[1]) : "");
        }
        return new PageQuery(parameters);
    }

    /**
     * The input for a property, with every scalar as text, or null if the query has none. A list may be written as
     * {@code tags[0]=a}, {@code tags[]=a} or {@code tags=a&tags=b}, and a map, record or bean as {@code price[min]=3}.
     */
    @Nullable
    Object valueOf(String name, StateType type) {
        List<String> plain = parameters.getOrDefault(name, parameters.getOrDefault(name + "[]", List.of()));
        if (type instanceof LeafType) {
            return plain.isEmpty() ? null : plain.get(0);
        }
        if (!plain.isEmpty()) {
            return plain.stream().filter(value -> !value.isEmpty()).toList();
        }
        Map<String, @Nullable Object> tree = new LinkedHashMap<>();
        parameters.forEach((key, values) -> {
            if (key.startsWith(name + "[") && key.endsWith("]") && !values.isEmpty()) {
                put(tree, key.substring(name.length() + 1, key.length() - 1).split("]\\[", MAX_DEPTH), values.get(0));
            }
        });
        return tree.isEmpty() ? null : tree;
    }

    private static void put(Map<String, @Nullable Object> tree, String[] keys, String value) {
        Map<String, @Nullable Object> parent = tree;
        for (int i = 0; i < keys.length - 1; i++) {
            Map<String, @Nullable Object> child = Trees.map(parent.get(keys[i]));
            parent.put(keys[i], child);
            parent = child;
        }
        parent.put(keys[keys.length - 1], value);
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException strayPercentSign) {
            return text;
        }
    }
}
