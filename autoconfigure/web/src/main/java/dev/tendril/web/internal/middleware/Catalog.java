package dev.tendril.web.internal.middleware;

import dev.tendril.web.InvalidWebSettingException;
import dev.tendril.web.middleware.Middleware;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.util.Assert;
import org.springframework.web.util.pattern.PathPatternParser;

/** The middleware and groups that have names, and the reading of specs against them. */
final class Catalog {

    private final Map<String, Middleware> middleware = new TreeMap<>();
    private final Map<String, List<String>> groups = new TreeMap<>();
    private final PathPatternParser parser;

    Catalog(Map<String, Middleware> beans, PathPatternParser parser) {
        this.parser = parser;
        Map<String, String> owners = new HashMap<>();
        Map<String, Middleware> kept = new LinkedHashMap<>(beans);
        kept.values()
                .removeIf(each -> each.givesWay()
                        && beans.values().stream()
                                .anyMatch(other ->
                                        !other.givesWay() && other.name().equals(each.name())));
        kept.forEach((bean, each) -> {
            requireName(each.name());
            String other = owners.put(each.name(), bean);
            if (other != null) {
                throw new InvalidWebSettingException(
                        "The beans '%s' and '%s' are both the middleware '%s'.".formatted(other, bean, each.name()),
                        "Rename one. To replace a built-in middleware, give your bean the name of the built-in bean.");
            }
            middleware.put(each.name(), each);
        });
    }

    boolean isDefined(String name) {
        return middleware.containsKey(name);
    }

    void addGroup(String name, List<String> members) {
        requireName(name);
        middleware.computeIfPresent(name, (same, each) -> each.givesWay() ? null : each);
        if (isDefined(name) || groups.put(name, members) != null) {
            throw new InvalidWebSettingException(
                    "The middleware group '" + name + "' has the name of another group or middleware.", "Rename it.");
        }
    }

    /** Reports a mistake in a group even when no rule uses it yet. */
    void checkGroups() {
        groups.keySet().forEach(group -> layer(List.of(group), List.of(), "group " + group));
    }

    Patterns patterns(List<String> patterns, String source) {
        try {
            return Patterns.parse(patterns, parser);
        } catch (IllegalArgumentException ex) {
            throw new InvalidWebSettingException(
                    "In " + source + ", " + ex.getMessage() + ".", "Write paths as in a @RequestMapping.", ex);
        }
    }

    Layer layer(List<String> use, List<String> without, String source) {
        List<Attachment> attachments = new ArrayList<>();
        for (String text : expand(use, source, List.of())) {
            attachments.add(read(text, source, this::attach));
        }
        Set<String> lifted = new HashSet<>();
        for (String text : expand(without, source, List.of())) {
            lifted.add(read(
                    text,
                    source,
                    spec -> spec.isBare() ? named(spec).name() : attach(spec).spec()));
        }
        return new Layer(List.copyOf(attachments), Set.copyOf(lifted));
    }

    /** One middleware, never a group. */
    Attachment single(String text, String source) {
        return read(text, source, this::attach);
    }

    private Attachment attach(Spec spec) {
        Assert.isTrue(!groups.containsKey(spec.name()), "it is a group, which takes no arguments");
        return new Attachment(named(spec), spec, parser);
    }

    private Middleware named(Spec spec) {
        Middleware found = middleware.get(spec.name());
        if (found == null) {
            throw new InvalidWebSettingException(
                    "There is no middleware '%s', which %s names.".formatted(spec.name(), spec.source()),
                    "Declare a Middleware bean of that name, or use one of %s%s. In YAML, quote a middleware that has commas."
                            .formatted(
                                    middleware.keySet(), groups.isEmpty() ? "" : " or a group of " + groups.keySet()));
        }
        return found;
    }

    private Set<String> expand(List<String> texts, String source, List<String> within) {
        Set<String> expanded = new LinkedHashSet<>();
        for (String written : texts) {
            String text = written.strip();
            List<String> members = groups.get(text);
            if (members == null) {
                expanded.add(text);
                continue;
            }
            List<String> trail = Stream.concat(within.stream(), Stream.of(text)).toList();
            if (within.contains(text)) {
                throw new InvalidWebSettingException(
                        "Middleware groups contain each other: " + String.join(" > ", trail) + ".",
                        "Break the circle.");
            }
            expanded.addAll(expand(members, source, trail));
        }
        return expanded;
    }

    private static <T> T read(String text, String source, Function<Spec, T> reader) {
        try {
            return reader.apply(new Spec(text, source));
        } catch (IllegalArgumentException ex) {
            throw new InvalidWebSettingException(
                    "The middleware '%s' in %s is wrong: %s.".formatted(text, source, ex.getMessage()),
                    "Correct its arguments. The form is name:value,value,option=value.",
                    ex);
        }
    }

    private static void requireName(String name) {
        if (!Spec.NAME.matcher(name).matches()) {
            throw new InvalidWebSettingException(
                    "'" + name + "' cannot name a middleware or a group.",
                    "Start with a letter, and use only letters, digits, dots, dashes and underscores.");
        }
    }
}
