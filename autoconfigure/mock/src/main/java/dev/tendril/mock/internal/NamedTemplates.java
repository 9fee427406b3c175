package dev.tendril.mock.internal;

import dev.tendril.mock.Mocks;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;

/** Reads {@code tendril.mock.templates} from the property sources themselves, since Boot's binder would drop the {@code $} of an option. */
public final class NamedTemplates {

    private static final String PREFIX = "tendril.mock.templates.";
    private static final Pattern SEGMENT = Pattern.compile("\\[([^\\]]*)]|[^.\\[]+");

    private NamedTemplates() {}

    /** Each template comes whole from the first source that has it, as nested keys or as one JSON text. */
    public static Map<String, Map<String, @Nullable Object>> read(ConfigurableEnvironment environment) {
        Map<String, Map<String, @Nullable Object>> templates = new LinkedHashMap<>();
        for (PropertySource<?> source : environment.getPropertySources()) {
            Map<String, @Nullable Object> tree = new LinkedHashMap<>();
            for (String name :
                    source instanceof EnumerablePropertySource<?> listed ? listed.getPropertyNames() : new String[0]) {
                if (name.startsWith(PREFIX)) {
                    List<String> path = SEGMENT.matcher(name.substring(PREFIX.length()))
                            .results()
                            .map(part -> part.group(1) != null ? part.group(1) : part.group())
                            .toList();
                    put(tree, path, environment.resolvePlaceholders(Objects.toString(source.getProperty(name), "")));
                }
            }
            tree.forEach((name, template) -> templates.putIfAbsent(
                    name,
                    object(
                            template instanceof Map<?, ?> map
                                    ? map
                                    : Mocks.read(String.valueOf(template).getBytes(StandardCharsets.UTF_8)))));
        }
        return templates;
    }

    private static void put(Map<String, @Nullable Object> tree, List<String> path, String value) {
        if (path.size() == 1) {
            tree.put(path.get(0), value);
            return;
        }
        Map<String, @Nullable Object> inner = new LinkedHashMap<>();
        if (tree.get(path.get(0)) instanceof Map<?, ?> known) {
            known.forEach((key, each) -> inner.put(key.toString(), each));
        }
        put(inner, path.subList(1, path.size()), value);
        tree.put(path.get(0), inner);
    }

    /** A list has become an object with the key 0. */
    private static Map<String, @Nullable Object> object(Map<?, ?> tree) {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        tree.forEach((key, value) -> {
            Object restored = value;
            if (value instanceof Map<?, ?> map) {
                restored = map.containsKey("0")
                        ? new ArrayList<@Nullable Object>(object(map).values())
                        : object(map);
            }
            object.put(key.toString(), restored);
        });
        return object;
    }
}
