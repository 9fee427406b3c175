package dev.tendril.validation.internal.rules;

import static dev.tendril.validation.internal.Step.Phase.PRESENCE;
import static dev.tendril.validation.internal.Step.Phase.VALUE;

import dev.tendril.validation.internal.Check;
import dev.tendril.validation.internal.Failure;
import dev.tendril.validation.internal.Input;
import dev.tendril.validation.internal.Subject;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The rules that compare a value with constants or with another field. */
final class ComparisonRules {

    private static final List<String> NUMERIC_RULES = List.of("gt", "gte", "lt", "lte", "range");

    private ComparisonRules() {}

    static void define(Definitions rules) {
        ordered(rules, "gt", order -> order > 0);
        ordered(rules, "gte", order -> order >= 0);
        ordered(rules, "lt", order -> order < 0);
        ordered(rules, "lte", order -> order <= 0);
        rules.add("eq", VALUE, 1, 1, arguments -> equal(true, arguments.get(0)));
        rules.add("neq", VALUE, 1, 1, arguments -> equal(false, arguments.get(0)));
        rules.add("inList", VALUE, 1, Definitions.MANY, arguments -> listed(true, arguments));
        rules.add("notInList", VALUE, 1, Definitions.MANY, arguments -> listed(false, arguments));
        // An empty confirmation differs from a password too, so these two also run on empty fields.
        rules.add("sameAs", PRESENCE, 1, 1, arguments -> same(true, false, arguments.get(0)));
        rules.add("sameAsNoCase", PRESENCE, 1, 1, arguments -> same(true, true, arguments.get(0)));
        rules.add("notSameAs", VALUE, 1, 1, arguments -> same(false, false, arguments.get(0)));
        rules.add("notSameAsNoCase", VALUE, 1, 1, arguments -> same(false, true, arguments.get(0)));
        rules.alias("inList", "in");
        rules.alias("notInList", "notIn");
        rules.alias("sameAs", "same");
        rules.alias("notSameAs", "different");
    }

    /** Whether a value is what an argument says. */
    static boolean isWritten(Object value, String written) {
        if (value instanceof Boolean) {
            return value.equals(TypeRules.truth(written));
        }
        return value instanceof Number
                ? isSameNumber(value, Numbers.literal(written))
                : Input.isScalar(value) && Input.text(value).equals(written);
    }

    static boolean isComparedAsNumber(Subject subject) {
        return !subject.has("string") && NUMERIC_RULES.stream().anyMatch(subject::has);
    }

    /** Text that passed as a number is handed on as that number, unless the field is said to be text. */
    static @Nullable Failure keepAsNumber(Subject subject, BigDecimal number) {
        return subject.value() instanceof String && isComparedAsNumber(subject) ? subject.become(number) : null;
    }

    private static boolean isSameNumber(Object value, @Nullable BigDecimal other) {
        BigDecimal number = Numbers.read(value).number();
        return number != null && other != null && number.compareTo(other) == 0;
    }

    private static void ordered(Definitions rules, String name, IntPredicate accepts) {
        rules.add(name, VALUE, 1, 1, arguments -> subject -> {
            Numbers.Reading reading = Numbers.read(subject.value());
            BigDecimal number = reading.number();
            if (number == null) {
                return reading.failure();
            }
            String described = arguments.get(0);
            BigDecimal limit = Numbers.literal(described);
            if (limit == null) {
                Subject other = subject.other(described);
                if (other.isEmpty() && (other.hasRules() || other.isPresent())) {
                    return keepAsNumber(subject, number);
                }
                described = other.label();
                limit = other.isEmpty() ? null : Numbers.read(other.value()).number();
            }
            return limit != null && accepts.test(number.compareTo(limit))
                    ? keepAsNumber(subject, number)
                    : Failure.of("", described);
        });
    }

    private static Check equal(boolean expected, String written) {
        return subject -> {
            boolean equal =
                    isWritten(subject.value(), written) || isSameNumber(subject.value(), Numbers.literal(written));
            return Failure.unless(subject.text() != null && equal == expected, written);
        };
    }

    private static Check listed(boolean expected, List<String> choices) {
        Predicate<@Nullable Object> passes = value -> value != null
                && Input.isScalar(value)
                && choices.stream().anyMatch(choice -> isWritten(value, choice)) == expected;
        return subject -> Failure.unless(
                (subject.has("array") && subject.value() instanceof Collection<?> items)
                        ? items.stream().allMatch(passes)
                        : passes.test(subject.value()),
                String.join(", ", choices));
    }

    private static Check same(boolean expected, boolean anyCase, String reference) {
        return subject -> {
            Subject other = subject.other(reference);
            boolean same = isSame(subject.valueOrNull(), other.valueOrNull(), anyCase)
                    || isSame(subject.sent(), other.sent(), anyCase);
            return same == expected ? null : Failure.of("", other.label());
        };
    }

    private static boolean isSame(@Nullable Object first, @Nullable Object second, boolean anyCase) {
        if (first == null || second == null || !Input.isScalar(first) || !Input.isScalar(second)) {
            return Objects.deepEquals(first, second);
        }
        if (first instanceof Number || second instanceof Number) {
            return isSameNumber(first, Numbers.read(second).number());
        }
        return anyCase
                ? Input.text(first).equalsIgnoreCase(Input.text(second))
                : Input.text(first).equals(Input.text(second));
    }
}
