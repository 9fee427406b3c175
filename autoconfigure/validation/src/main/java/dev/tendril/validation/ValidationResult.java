package dev.tendril.validation;

import dev.tendril.validation.internal.ConstraintViolations;
import dev.tendril.validation.internal.FieldPaths;
import dev.tendril.validation.internal.Input;
import jakarta.validation.ConstraintViolation;
import java.io.Serializable;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.NumberUtils;

/** What validation found, whether by rules or by Jakarta annotations. It is immutable. */
public final class ValidationResult implements Serializable {

    private static final long serialVersionUID = 1L;

    @SuppressWarnings("serial") // List.copyOf is serializable.
    private final List<Violation> violations;

    /** Left out of a session, as it may hold passwords and uploads. */
    private final transient @Nullable Map<String, @Nullable Object> values;

    ValidationResult(Collection<Violation> violations, @Nullable Map<String, @Nullable Object> values) {
        this.violations = List.copyOf(new LinkedHashSet<>(violations));
        this.values = values;
    }

    /** A result with no errors. */
    public static ValidationResult valid() {
        return of(List.of());
    }

    public static ValidationResult of(Collection<Violation> violations) {
        return new ValidationResult(violations, null);
    }

    /** The result for Jakarta Validation's violations, by field. */
    public static ValidationResult ofConstraints(Collection<? extends ConstraintViolation<?>> violations) {
        return of(violations.stream()
                .map(ConstraintViolations::convert)
                .sorted(Comparator.comparing(Violation::field).thenComparing(Violation::message))
                .toList());
    }

    public boolean isValid() {
        return violations.isEmpty();
    }

    public boolean hasErrors() {
        return !isValid();
    }

    /** Whether exactly this field has an error. */
    public boolean hasError(String field) {
        return first(field).isPresent();
    }

    /** The field's first message. */
    public Optional<String> first(String field) {
        return errors(field).stream().findFirst();
    }

    /** The field's messages. */
    public List<String> errors(String field) {
        return errors().getOrDefault(FieldPaths.dotted(field), List.of());
    }

    /** The messages of each field that has any. */
    public Map<String, List<String>> errors() {
        return Collections.unmodifiableMap(violations.stream()
                .collect(Collectors.groupingBy(
                        Violation::field,
                        LinkedHashMap::new,
                        Collectors.mapping(Violation::message, Collectors.toUnmodifiableList()))));
    }

    public List<Violation> violations() {
        return violations;
    }

    /**
     * The fields that have rules and passed them, trimmed and converted, in nested maps and lists. An empty field is
     * null, and one that was not sent is left out. Store these rather than the input.
     */
    public Map<String, @Nullable Object> values() {
        if (values == null) {
            return Collections.emptyMap();
        }
        return Collections.unmodifiableMap(values);
    }

    /** One of the {@link #values()}, by its dotted path. Integers are Long and other numbers BigDecimal. */
    public <T> Optional<T> value(String path, Class<T> type) {
        Object value = values();
        for (String segment : FieldPaths.segments(path)) {
            value = Input.child(value, segment).value();
        }
        return Optional.ofNullable(value)
                .map(found -> type.cast(
                        found instanceof Number number && Number.class.isAssignableFrom(type)
                                ? NumberUtils.convertNumberToTargetClass(number, type.asSubclass(Number.class))
                                : found));
    }

    /** This result with one more error. */
    public ValidationResult with(String field, String message) {
        return and(of(List.of(new Violation(FieldPaths.dotted(field), "custom", message))));
    }

    /** The errors and values of both. */
    public ValidationResult and(ValidationResult other) {
        Map<String, @Nullable Object> merged = new LinkedHashMap<>(values());
        merged.putAll(other.values());
        return new ValidationResult(
                Stream.concat(violations.stream(), other.violations.stream()).toList(), merged);
    }

    /** Only the errors of this field and of those beneath it. */
    public ValidationResult only(String field) {
        String path = FieldPaths.dotted(field);
        return new ValidationResult(
                violations.stream()
                        .filter(each -> FieldPaths.isWithin(each.field(), path))
                        .toList(),
                values);
    }

    /**
     * This result, if it is valid.
     *
     * @throws ValidationFailedException if it is not
     */
    public ValidationResult orFail() {
        if (hasErrors()) {
            throw new ValidationFailedException(this);
        }
        return this;
    }

    @Override
    public String toString() {
        return isValid() ? "valid" : errors().toString();
    }
}
