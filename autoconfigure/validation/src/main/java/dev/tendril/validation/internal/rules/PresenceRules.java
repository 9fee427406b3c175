package dev.tendril.validation.internal.rules;

import static dev.tendril.validation.internal.Step.Phase.PRESENCE;

import dev.tendril.validation.internal.Check;
import dev.tendril.validation.internal.Failure;
import dev.tendril.validation.internal.Subject;
import java.util.Collection;
import java.util.List;
import org.springframework.util.Assert;

/** The rules that say whether a field must be there. */
final class PresenceRules {

    private PresenceRules() {}

    static void define(Definitions rules) {
        rules.add("required", PRESENCE, subject -> Failure.unless(isGiven(subject)));
        rules.add("requiredIf", PRESENCE, 1, Definitions.MANY, arguments -> requiredWhen(true, arguments));
        rules.add("requiredUnless", PRESENCE, 1, Definitions.MANY, arguments -> requiredWhen(false, arguments));
        rules.add("nullable", PRESENCE, subject -> null);
        rules.add("untrimmed", PRESENCE, subject -> null);
        rules.add("empty", PRESENCE, subject -> Failure.unless(subject.isEmpty()));
        rules.add("notEmpty", PRESENCE, subject -> Failure.unless(subject.sent() == null || !subject.isEmpty()));
        rules.add(
                "accepted",
                PRESENCE,
                subject -> Boolean.TRUE.equals(TypeRules.truth(subject.valueOrNull()))
                        ? subject.become(true)
                        : Failure.PLAIN);
    }

    private static boolean isGiven(Subject subject) {
        return subject.has("nullable") ? subject.isPresent() : !subject.isEmpty();
    }

    private static Check requiredWhen(boolean expected, List<String> arguments) {
        Assert.hasText(arguments.get(0), "it needs the name of a field");
        List<String> values = arguments.subList(1, arguments.size());
        return subject -> {
            Subject other = subject.other(arguments.get(0));
            boolean holds = values.isEmpty()
                    ? !other.isEmpty() && !Boolean.FALSE.equals(other.valueOrNull())
                    : values.stream().anyMatch(value -> has(other, value));
            if (holds != expected || !subject.isEmpty()) {
                return null;
            }
            return Failure.of(values.isEmpty() ? "any" : "", other.label(), String.join(", ", values));
        };
    }

    private static boolean has(Subject other, String wanted) {
        Object value = other.valueOrNull();
        if (wanted.equals("true") || wanted.equals("false")) {
            // A checkbox that is not ticked is not sent.
            return Boolean.valueOf(wanted).equals(value == null ? Boolean.FALSE : TypeRules.truth(value));
        }
        if (value instanceof Collection<?> chosen) {
            return chosen.stream().anyMatch(each -> each != null && ComparisonRules.isWritten(each, wanted));
        }
        return value == null ? wanted.isEmpty() : ComparisonRules.isWritten(value, wanted);
    }
}
