package dev.tendril.web;

import dev.tendril.validation.ValidationResult;
import dev.tendril.web.internal.response.FlashedErrors;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.support.RequestContextUtils;

/** What the previous response left for this request. Thymeleaf templates have it as {@code #flash}. */
public final class Flash {

    static final String OLD_INPUT = "tendril.flash.v1.input";
    static final String ERRORS = "tendril.flash.v1.errors";

    private final Map<String, ?> values;

    private Flash(Map<String, ?> values) {
        this.values = values;
    }

    /** The flash data of a request, or none without one. */
    public static Flash of(@Nullable HttpServletRequest request) {
        Map<String, ?> values = request == null ? null : RequestContextUtils.getInputFlashMap(request);
        return new Flash(values == null ? Map.of() : values);
    }

    public boolean has(String name) {
        return get(name) != null;
    }

    public @Nullable Object get(String name) {
        return values.get(name);
    }

    /** What was typed in a field, or an empty string. */
    public String old(String field) {
        return old(field, "");
    }

    /** What was typed in a field, or the fallback if no form came back. A field that the user cleared stays empty. */
    public String old(String field, @Nullable Object fallback) {
        return oldValues(field).stream().findFirst().orElse(Objects.toString(fallback, ""));
    }

    /** All the values of a multiple select or a group of checkboxes. */
    public List<String> oldValues(String field) {
        return (get(OLD_INPUT) instanceof Map<?, ?> input && input.get(field) instanceof List<?> sent)
                ? sent.stream().map(String::valueOf).toList()
                : List.of();
    }

    /** Whether a checkbox, radio button or option was chosen. */
    public boolean chosen(String field, Object value) {
        return oldValues(field).contains(value.toString());
    }

    /** The validation messages that came back, of which there may be none. */
    public ValidationResult errors() {
        return get(ERRORS) instanceof Map<?, ?> stored ? FlashedErrors.read(stored) : ValidationResult.valid();
    }

    public boolean hasErrors() {
        return errors().hasErrors();
    }

    public boolean hasError(String field) {
        return errors().hasError(field);
    }

    /** The field's first message, or null. */
    public @Nullable String getError(String field) {
        return errors().first(field).orElse(null);
    }
}
