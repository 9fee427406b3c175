package dev.tendril.logging.internal;

import dev.tendril.core.SecretNames;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Makes a bounded copy of context with its secrets taken out. It never throws, whatever it is given. */
public final class Redactor {

    public static final int LONGEST_VALUE = 4000;

    static final String HIDDEN = "[redacted]";

    private static final int LONGEST_MESSAGE = 65_536;
    private static final int DEEPEST = 10;
    private static final int MOST_ITEMS = 100;
    private static final int MOST_VALUES = 1000;
    private static final int MOST_CHARACTERS = 65_536;
    private static final boolean SPRING_WEB =
            ClassUtils.isPresent("org.springframework.http.HttpHeaders", Redactor.class.getClassLoader());

    /** Context that is clean already. */
    static final class Clean extends LinkedHashMap<String, @Nullable Object> {

        private static final long serialVersionUID = 1L;
    }

    private final SecretNames secrets;
    private final SecretText inText;

    public Redactor(List<String> moreWords) {
        secrets = SecretNames.with(moreWords);
        inText = new SecretText(secrets);
    }

    public Map<String, @Nullable Object> context(Map<?, ?> context) {
        if (context instanceof Clean clean) {
            return clean;
        }
        return new Copy().value(context, 0) instanceof Clean clean
                ? clean
                : Collections.<String, @Nullable Object>singletonMap("context", "[unreadable]");
    }

    /** Hides credentials, and the value of each {@code key=value} or {@code key: "value"} with a secret key. */
    public String text(String given) {
        return inText.hide(StringUtils.truncate(given, LONGEST_MESSAGE));
    }

    /** Writes line breaks and other controls as escapes. */
    public static String oneLine(String text) {
        return escaped(text, false);
    }

    static String escaped(String text, boolean keepLines) {
        StringBuilder safe = null;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean kept = c == '\t' || (keepLines && (c == '\n' || text.startsWith("\r\n", i)));
            if (!kept && (Character.isISOControl(c) || c == '\u2028' || c == '\u2029')) {
                safe = safe == null ? new StringBuilder(text.substring(0, i)) : safe;
                safe.append(
                        c == '\n'
                                ? "\\n"
                                : c == '\r' ? "\\r" : "\\u" + HexFormat.of().toHexDigits(c));
            } else if (safe != null) {
                safe.append(c);
            }
        }
        return safe == null ? text : safe.toString();
    }

    boolean isSecret(String key) {
        return secrets.matches(key);
    }

    /** One walk over some context, with what it may still spend. */
    private final class Copy {

        private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());
        private int values = MOST_VALUES;
        private int characters = MOST_CHARACTERS;

        @Nullable
        Object value(@Nullable Object value, int depth) {
            values--;
            if (value == null
                    || value instanceof Boolean
                    || value instanceof Integer
                    || value instanceof Long
                    || (value instanceof Double number && Double.isFinite(number))) {
                return value;
            }
            if (depth > DEEPEST || !open.add(value)) {
                return depth > DEEPEST ? "[too deep]" : "[cycle]";
            }
            try {
                return parts(value, depth + 1);
            } catch (RuntimeException | StackOverflowError ex) {
                return "[" + value.getClass().getSimpleName() + " could not be read]";
            } finally {
                open.remove(value);
            }
        }

        /** Only collections are opened. Another iterable might run a query. */
        private @Nullable Object parts(Object value, int depth) {
            if (value instanceof Map<?, ?> map) {
                return entries(map, depth);
            } else if (SPRING_WEB && value instanceof HttpHeaders headers) {
                Map<String, List<String>> all = new LinkedHashMap<>();
                headers.forEach(all::put);
                return entries(all, depth);
            } else if (value instanceof Collection<?> collection) {
                return items(collection.iterator(), collection.size(), depth);
            } else if (value instanceof byte[] bytes) {
                return "[" + bytes.length + " bytes]";
            } else if (value.getClass().isArray()) {
                return items(
                        IntStream.range(0, Array.getLength(value))
                                .mapToObj(i -> Array.get(value, i))
                                .iterator(),
                        Array.getLength(value),
                        depth);
            } else if (value instanceof Optional<?> optional) {
                return value(optional.orElse(null), depth);
            } else if (value instanceof Record
                    && Modifier.isFinal(
                            ClassUtils.getMethod(value.getClass(), "toString").getModifiers())) {
                // A record that has written its own toString may be hiding something.
                return entries(components(value), depth);
            }
            return cut(text(value.toString()), LONGEST_VALUE);
        }

        private Clean entries(Map<?, ?> map, int depth) {
            Clean clean = new Clean();
            int seen = 0;
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                if (seen++ == MOST_ITEMS || isSpent()) {
                    clean.put("...", (map.size() - seen + 1) + " more");
                    break;
                }
                String key = String.valueOf(entry.getKey());
                String shown = text(key);
                // Keys that were hidden would otherwise be one.
                String name = cut(shown, 200) + (shown.equals(key) ? "" : " " + seen);
                clean.put(name, isSecret(key) ? HIDDEN : value(entry.getValue(), depth));
            }
            return clean;
        }

        private List<@Nullable Object> items(Iterator<?> items, int size, int depth) {
            List<@Nullable Object> clean = new ArrayList<>();
            while (items.hasNext() && clean.size() < MOST_ITEMS && !isSpent()) {
                clean.add(value(items.next(), depth));
            }
            if (items.hasNext()) {
                clean.add((size - clean.size()) + " more");
            }
            return clean;
        }

        private boolean isSpent() {
            return values <= 0 || characters <= 0;
        }

        private String cut(String text, int longest) {
            String kept = oneLine(text.length() > longest ? text.substring(0, longest) + "..." : text);
            characters -= kept.length();
            return kept;
        }

        private static Map<String, @Nullable Object> components(Object record) {
            Map<String, @Nullable Object> components = new LinkedHashMap<>();
            for (RecordComponent component : record.getClass().getRecordComponents()) {
                Method accessor = component.getAccessor();
                ReflectionUtils.makeAccessible(accessor);
                components.put(component.getName(), ReflectionUtils.invokeMethod(accessor, record));
            }
            return components;
        }
    }
}
