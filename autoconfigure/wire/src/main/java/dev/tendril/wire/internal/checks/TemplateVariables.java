package dev.tendril.wire.internal.checks;

import dev.tendril.wire.internal.Suggestion;
import dev.tendril.wire.internal.core.ComponentType;
import dev.tendril.wire.internal.core.Rendering;
import dev.tendril.wire.internal.html.Tags;
import dev.tendril.wire.internal.view.TemplateSource;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.springframework.util.function.SingletonSupplier;
import org.thymeleaf.ITemplateEngine;

/**
 * Checks the variable at the start of each {@code ${...}} in a component's own template, which Thymeleaf would
 * silently take as null. Fragments from other templates are left alone, since they may have optional parameters.
 */
final class TemplateVariables {

    private static final Pattern READ =
            Pattern.compile("\\$\\{\\{?[\\s!(]*+(?:not\\s++)?([\\p{L}][\\p{L}\\p{N}_]*+)(?!\\s*\\()");
    private static final Pattern INLINED = Pattern.compile("\\[[\\[(](.*?)[\\])]]");
    private static final Pattern WORD = Pattern.compile("[\\p{L}][\\p{L}\\p{N}_]*");
    private static final Pattern ASSIGNED = Pattern.compile("([\\p{L}][\\p{L}\\p{N}_]*+)\\s*+=(?!=)");
    private static final Pattern COMMENT = Pattern.compile("<!--.*?-->", Pattern.DOTALL);
    private static final Set<String> BUILT_IN =
            Set.of("param", "session", "application", "true", "false", "null", "new", "springRequestContext");

    private final Map<String, Set<String>> cached = new ConcurrentHashMap<>();
    private final Supplier<ITemplateEngine> engine;

    TemplateVariables(Supplier<ITemplateEngine> engine) {
        this.engine = SingletonSupplier.of(engine);
    }

    void check(ComponentType type, Rendering view) {
        if (view.template().contains("::")) {
            return;
        }
        for (String name : needed(view.template())) {
            if (!view.variables().containsKey(name)) {
                throw type.mistake(
                        "has no property '" + name + "', which its template reads.",
                        Suggestion.of(name, type.state().properties().keySet())
                                + " A template sees public fields, @Computed methods and what onRender puts, but not the page's variables.");
            }
        }
    }

    private Set<String> needed(String template) {
        Set<String> known = cached.get(template);
        if (known != null) {
            return known;
        }
        TemplateSource source = TemplateSource.of(engine.get(), template);
        Set<String> needed = neededBy(source.text());
        if (source.cacheable()) {
            cached.put(template, needed);
        }
        return needed;
    }

    private static Set<String> neededBy(String source) {
        Set<String> read = new LinkedHashSet<>();
        Set<String> declared = new HashSet<>(BUILT_IN);
        Tags tags = new Tags(source);
        while (tags.next()) {
            tags.attributes().forEach((name, value) -> {
                String processor = name.replaceFirst("^(th:|data-th-)", "");
                if (!processor.equals(name)) {
                    addAll(READ, value, read);
                    declare(processor, value, declared);
                }
            });
        }
        INLINED.matcher(COMMENT.matcher(source).replaceAll(""))
                .results()
                .forEach(inlined -> addAll(READ, inlined.group(1), read));
        read.removeAll(declared);
        return read;
    }

    private static void declare(String processor, String value, Set<String> declared) {
        switch (processor) {
            case "each" ->
                WORD.matcher(value.split(":", 2)[0]).results().forEach(word -> {
                    declared.add(word.group());
                    declared.add(word.group() + "Stat");
                });
            case "fragment" -> WORD.matcher(value).results().forEach(word -> declared.add(word.group()));
            default -> addAll(ASSIGNED, value, declared);
        }
    }

    private static void addAll(Pattern pattern, String text, Set<String> names) {
        pattern.matcher(text).results().forEach(match -> names.add(match.group(1)));
    }
}
