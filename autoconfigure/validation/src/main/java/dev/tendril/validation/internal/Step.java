package dev.tendril.validation.internal;

import dev.tendril.validation.Rule;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One rule of one field.
 *
 * @param check null if the name is not built in, and so must be a bean's
 * @param message what was set for this one use
 * @param rule the custom rule that supplies the check, if any
 */
public record Step(
        String name,
        List<String> arguments,
        Phase phase,
        @Nullable Check check,
        @Nullable String message,
        @Nullable Rule rule) {

    public Step(String name, List<String> arguments, Phase phase, @Nullable Check check) {
        this(name, arguments, phase, check, null, null);
    }

    public static Step custom(Rule rule) {
        return new Step(rule.name(), List.of(), Phase.CUSTOM, null).servedBy(rule);
    }

    /** The form in which names are compared, so that {@code required_if} is {@code requiredIf}. */
    public static String key(String name) {
        return name.strip().replace("_", "").replace("-", "").toLowerCase(Locale.ROOT);
    }

    public Step withMessage(String text) {
        return new Step(name, arguments, phase, check, text, rule);
    }

    Step servedBy(Rule custom) {
        Check test = subject -> custom.passes(subject.asField(arguments)) ? null : new Failure("", arguments);
        return new Step(
                custom.name(), arguments, phase == Phase.TYPE ? Phase.TYPE : Phase.CUSTOM, test, message, custom);
    }

    /** Rules run by phase, however they were written, and a phase runs only if those before it passed. */
    public enum Phase {
        /** Runs on empty fields too. */
        PRESENCE,
        /** Converts the value. The first failure ends the field. */
        TYPE,
        VALUE,
        CUSTOM,
        DATABASE
    }
}
