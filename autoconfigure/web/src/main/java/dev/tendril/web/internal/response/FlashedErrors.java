package dev.tendril.web.internal.response;

import dev.tendril.validation.ValidationResult;
import dev.tendril.validation.Violation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Keeps messages in a session as plain maps and lists, which any session store and any later release can read. */
public final class FlashedErrors {

    private FlashedErrors() {}

    public static Map<String, List<String>> write(ValidationResult result) {
        Map<String, List<String>> stored = new LinkedHashMap<>();
        result.errors().forEach((field, messages) -> stored.put(field, new ArrayList<>(messages)));
        return stored;
    }

    public static ValidationResult read(Map<?, ?> stored) {
        List<Violation> violations = new ArrayList<>();
        stored.forEach((field, messages) -> ((List<?>) messages)
                .forEach(message ->
                        violations.add(new Violation(String.valueOf(field), "flashed", String.valueOf(message)))));
        return ValidationResult.of(violations);
    }
}
