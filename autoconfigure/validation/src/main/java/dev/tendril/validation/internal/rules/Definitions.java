package dev.tendril.validation.internal.rules;

import dev.tendril.validation.internal.Check;
import dev.tendril.validation.internal.Step;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.springframework.util.Assert;

/** The table that each family of rules adds itself to. */
final class Definitions {

    static final int MANY = Integer.MAX_VALUE;

    private final Map<String, Definition> byKey = new HashMap<>();

    /** A rule that takes no arguments. */
    void add(String name, Step.Phase phase, Check check) {
        add(name, phase, 0, 0, arguments -> check);
    }

    /** A rule with between {@code min} and {@code max} arguments. Its factory throws IllegalArgumentException at bad ones. */
    void add(String name, Step.Phase phase, int min, int max, Function<List<String>, Check> factory) {
        byKey.put(Step.key(name), new Definition(name, phase, min, max, factory));
    }

    void alias(String name, String... aliases) {
        for (String alias : aliases) {
            byKey.put(Step.key(alias), Objects.requireNonNull(byKey.get(Step.key(name))));
        }
    }

    Map<String, Definition> finish() {
        return Map.copyOf(byKey);
    }

    record Definition(String name, Step.Phase phase, int min, int max, Function<List<String>, Check> factory) {

        Step step(List<String> arguments) {
            Assert.isTrue(arguments.size() >= min, () -> "it needs " + (min == 1 ? "an argument" : min + " arguments"));
            Assert.isTrue(arguments.size() <= max, () -> "it takes " + (max == 0 ? "no arguments" : "at most " + max));
            Assert.isTrue(!arguments.contains("") || max == MANY, "an argument is empty");
            return new Step(name, List.copyOf(arguments), phase, factory.apply(arguments));
        }
    }
}
