package dev.tendril.validation.internal;

import dev.tendril.validation.Rule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.MessageSource;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;

/** Words violations: from what the rules say, then the app's message source, then the built-in English. */
final class Messages {

    private static final String PREFIX = "tendril.validation.";
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(field|\\d)}");
    private static final Map<String, String> BUILT_IN = load();

    private final MessageSource source;

    Messages(MessageSource source) {
        this.source = source;
    }

    String describe(Subject subject, Step step, Failure failure) {
        // A constraint is not told the name of its field.
        String template = subject.isLone()
                ? template(subject, step, failure).replace("The {field} field", "This field")
                : template(subject, step, failure);
        // One pass, so that text which is put in is never read as a placeholder.
        return PLACEHOLDER
                .matcher(template)
                .replaceAll(match -> Matcher.quoteReplacement(fill(match.group(1), subject, failure)));
    }

    String label(Subject subject) {
        if (subject.isLone() || subject.path().isEmpty()) {
            return subject.isLone() ? "this" : "input";
        }
        String name = subject.declaredName();
        String set = subject.node().label();
        String label = set != null
                ? find(set).orElse(set)
                : find(PREFIX + "fields." + subject.pattern())
                        .or(() -> find(PREFIX + "fields." + name))
                        .orElseGet(() -> name.isEmpty() ? "item" : FieldPaths.words(name, " "));
        return subject.itemNumber() == 0 ? label : label + " #" + subject.itemNumber();
    }

    private String template(Subject subject, Step step, Failure failure) {
        String set = step.message() != null
                ? step.message()
                : subject.node().messages().get(Step.key(step.name()));
        if (set != null) {
            return find(set).orElse(set);
        }
        String variant = failure.variant().isEmpty() ? step.name() : step.name() + "." + failure.variant();
        String shared = "any." + failure.variant();
        Rule custom = step.rule();
        return Stream.of("fields." + subject.pattern() + "." + step.name(), variant, shared, step.name())
                .flatMap(code -> find(PREFIX + code).stream())
                .findFirst()
                .orElseGet(() -> custom != null ? custom.message() : builtIn(variant, shared));
    }

    private static String builtIn(String variant, String shared) {
        return Objects.requireNonNull(BUILT_IN.getOrDefault(PREFIX + variant, BUILT_IN.get(PREFIX + shared)), variant);
    }

    private String fill(String placeholder, Subject subject, Failure failure) {
        if (placeholder.equals("field")) {
            return label(subject);
        }
        int index = Integer.parseInt(placeholder);
        return index < failure.arguments().size() ? failure.arguments().get(index) : "{" + placeholder + "}";
    }

    private Optional<String> find(String code) {
        // A source may be set to answer an unknown code with the code itself.
        return Optional.ofNullable(source.getMessage(code, null, null, LocaleContextHolder.getLocale()))
                .filter(text -> !text.equals(code));
    }

    private static Map<String, String> load() {
        try {
            Properties messages =
                    PropertiesLoaderUtils.loadProperties(new ClassPathResource("messages.properties", Rule.class));
            return messages.stringPropertyNames().stream()
                    .collect(Collectors.toUnmodifiableMap(code -> code, messages::getProperty));
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    }
}
