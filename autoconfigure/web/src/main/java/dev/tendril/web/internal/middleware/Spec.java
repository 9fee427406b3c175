package dev.tendril.web.internal.middleware;

import dev.tendril.web.middleware.MiddlewareArguments;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/** One written use of a middleware, {@code name:value,option=value}, which remembers what has been read of it. */
final class Spec implements MiddlewareArguments {

    static final Pattern NAME = Pattern.compile("[A-Za-z][\\w.-]*");

    private static final Pattern OPTION = Pattern.compile("([a-z][a-z0-9-]*)\\s*=(.*)", Pattern.DOTALL);
    private static final Set<String> PLACEMENT_OPTIONS = Set.of("except", "priority");

    private final String name;
    private final String source;
    private final List<String> values = new ArrayList<>();
    private final Map<String, String> options = new LinkedHashMap<>();
    private final List<String> canonical = new ArrayList<>();
    private final Set<String> optionsRead = new TreeSet<>();
    private boolean valuesRead;

    Spec(String text, String source) {
        int colon = text.indexOf(':');
        this.name = (colon < 0 ? text : text.substring(0, colon)).strip();
        this.source = source;
        if (colon >= 0) {
            split(text.substring(colon + 1)).forEach(this::add);
        }
    }

    String name() {
        return name;
    }

    boolean isBare() {
        return values.isEmpty() && options.isEmpty();
    }

    /** The spec without spaces, and without the options that say where it runs. */
    String canonical() {
        return canonical.isEmpty() ? name : name + ":" + String.join(",", canonical);
    }

    @Override
    public List<String> values() {
        valuesRead = true;
        return List.copyOf(values);
    }

    @Override
    public Optional<String> value() {
        Assert.isTrue(values.size() <= 1, () -> "it takes one value, not " + values.size());
        return values().stream().findFirst();
    }

    @Override
    public Optional<String> option(String option) {
        optionsRead.add(option);
        return Optional.ofNullable(options.get(option));
    }

    @Override
    public List<String> options(String option) {
        return option(option)
                .map(value -> List.of(StringUtils.tokenizeToStringArray(value, "|")))
                .orElse(List.of());
    }

    @Override
    public String source() {
        return source;
    }

    void rejectUnread() {
        Assert.isTrue(valuesRead || values.isEmpty(), () -> "it takes no values, but has " + values);
        for (String option : options.keySet()) {
            Assert.isTrue(optionsRead.contains(option), () -> "it has no option '" + option + "', only " + optionsRead);
        }
    }

    private void add(String argument) {
        Matcher option = OPTION.matcher(argument);
        if (!option.matches()) {
            values.add(unquote(argument));
            canonical.add(argument);
            return;
        }
        String key = option.group(1);
        String value = option.group(2).strip();
        Assert.isNull(options.put(key, unquote(value)), () -> "the option '" + key + "' is given twice");
        if (!PLACEMENT_OPTIONS.contains(key)) {
            canonical.add(key + "=" + value);
        }
    }

    private static List<String> split(String arguments) {
        List<String> parts = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i < arguments.length(); i++) {
            if (arguments.charAt(i) == '\'') {
                quoted = !quoted;
            } else if (arguments.charAt(i) == ',' && !quoted) {
                parts.add(arguments.substring(start, i).strip());
                start = i + 1;
            }
        }
        Assert.isTrue(!quoted, "a quote is not closed");
        parts.add(arguments.substring(start).strip());
        return parts;
    }

    private static String unquote(String text) {
        boolean quoted = text.length() >= 2 && text.startsWith("'") && text.endsWith("'");
        String value = quoted ? text.substring(1, text.length() - 1).replace("''", "'") : text;
        Assert.hasText(value, "an argument is empty");
        return value;
    }
}
