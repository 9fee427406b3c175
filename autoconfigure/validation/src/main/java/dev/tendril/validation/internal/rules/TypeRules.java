package dev.tendril.validation.internal.rules;

import static dev.tendril.validation.internal.Step.Phase.TYPE;

import dev.tendril.validation.internal.Failure;
import dev.tendril.validation.internal.Input;
import dev.tendril.validation.internal.Subject;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** The rules that give a value its Java type. */
public final class TypeRules {

    private TypeRules() {}

    static void define(Definitions rules) {
        rules.add("string", TYPE, TypeRules::string);
        rules.add("integer", TYPE, TypeRules::integer);
        rules.add("numeric", TYPE, subject -> {
            Numbers.Reading reading = Numbers.read(subject.value());
            return reading.number() != null
                    ? subject.become(reading.number())
                    : reading.ambiguous() ? reading.failure() : Failure.PLAIN;
        });
        rules.add("boolean", TYPE, subject -> {
            Boolean truth = truth(subject.value());
            return truth == null ? Failure.PLAIN : subject.become(truth);
        });
        rules.add("array", TYPE, subject -> Failure.unless(Input.isList(subject.value())));
        rules.add(
                "map",
                TYPE,
                subject -> Failure.unless(subject.value() instanceof Map || Input.isBean(subject.value())));
        rules.add(
                "binary",
                TYPE,
                subject -> Failure.unless(subject.value() instanceof byte[] || subject.value() instanceof ByteBuffer));
        rules.add("instanceOf", TYPE, 1, 1, arguments -> {
            Class<?> type = ClassUtils.resolveClassName(arguments.get(0), null);
            return subject -> Failure.unless(ClassUtils.isAssignableValue(type, subject.value()), type.getSimpleName());
        });
        rules.alias("numeric", "float");
        rules.alias("boolean", "bool");
        rules.alias("array", "list");
        rules.alias("map", "struct", "component");
    }

    /** What a checkbox, a switch or JSON means, or null if the value is neither yes nor no. */
    public static @Nullable Boolean truth(@Nullable Object value) {
        if (value == null || !Input.isScalar(value)) {
            return null;
        }
        return switch (Input.text(value).toLowerCase(Locale.ROOT)) {
            case "true", "on", "yes", "1" -> Boolean.TRUE;
            case "false", "off", "no", "0" -> Boolean.FALSE;
            default -> null;
        };
    }

    private static @Nullable Failure string(Subject subject) {
        Object value = subject.value();
        return value instanceof String || value instanceof Character || value instanceof Number
                ? subject.become(Input.text(value))
                : Failure.PLAIN;
    }

    private static @Nullable Failure integer(Subject subject) {
        Number whole = Numbers.whole(subject.value());
        if (whole instanceof Long) {
            return subject.become(whole);
        }
        if (whole != null) {
            return Failure.of("tooLarge");
        }
        return Numbers.read(subject.value()).ambiguous() || Numbers.mayBeThousands(subject.value())
                ? Failure.of("ambiguous")
                : Failure.PLAIN;
    }
}
