package dev.tendril.validation.internal;

import dev.tendril.validation.Violation;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import java.util.EnumSet;
import java.util.Set;
import java.util.StringJoiner;

/** Brings Jakarta Validation's violations to Tendril's form. */
public final class ConstraintViolations {

    private static final Set<ElementKind> NAMED = EnumSet.of(ElementKind.PROPERTY, ElementKind.PARAMETER);

    private ConstraintViolations() {}

    public static Violation convert(ConstraintViolation<?> violation) {
        StringJoiner path = new StringJoiner(".");
        for (Path.Node node : violation.getPropertyPath()) {
            Object position = node.getIndex() != null ? node.getIndex() : node.getKey();
            if (position != null) {
                path.add(position.toString());
            }
            if (NAMED.contains(node.getKind())) {
                path.add(FieldPaths.dotted(node.getName()));
            }
        }
        String rule = violation
                .getConstraintDescriptor()
                .getAnnotation()
                .annotationType()
                .getSimpleName();
        return new Violation(path.toString(), rule, violation.getMessage());
    }
}
