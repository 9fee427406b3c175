package dev.tendril.validation.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why a value broke a rule.
 *
 * @param variant picks one of the rule's messages, as {@code text} does in {@code min.text}; empty for its main one
 * @param arguments what the message's numbered placeholders stand for
 */
public record Failure(String variant, List<String> arguments) {

    public static final Failure PLAIN = of("");

    public static Failure of(String variant, String... arguments) {
        return new Failure(variant, List.of(arguments));
    }

    public static @Nullable Failure unless(boolean passed, String... arguments) {
        return passed ? null : of("", arguments);
    }
}
