package dev.tendril.mock.factory;

import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;

/** A field's Jakarta constraints, read by name so that the validation API need not be there. */
record Constraints(@Nullable Field field) {

    boolean has(String... names) {
        return Arrays.stream(names).anyMatch(name -> find(name).isPresent());
    }

    Optional<String> text(String name, String attribute) {
        return find(name).flatMap(annotation -> annotation.getValue(attribute)).map(Object::toString);
    }

    Optional<Integer> whole(String name, String attribute) {
        return text(name, attribute).map(Integer::valueOf);
    }

    /** The least number allowed, where neighbouring numbers are a step apart. */
    Optional<BigDecimal> least(BigDecimal step) {
        return bounds("Min", "Positive", step).max(Comparator.naturalOrder());
    }

    Optional<BigDecimal> most(BigDecimal step) {
        return bounds("Max", "Negative", step.negate()).min(Comparator.naturalOrder());
    }

    private Stream<BigDecimal> bounds(String name, String sign, BigDecimal inward) {
        boolean exclusive =
                text("Decimal" + name, "inclusive").filter("false"::equals).isPresent();
        return Stream.of(
                        text(name, "value").map(BigDecimal::new),
                        text("Decimal" + name, "value")
                                .map(BigDecimal::new)
                                .map(bound -> exclusive ? bound.add(inward) : bound),
                        find(sign).map(found -> inward),
                        find(sign + "OrZero").map(found -> BigDecimal.ZERO))
                .flatMap(Optional::stream);
    }

    private Optional<MergedAnnotation<Annotation>> find(String name) {
        return Optional.ofNullable(field)
                .map(present -> MergedAnnotations.from(present).get("jakarta.validation.constraints." + name))
                .filter(MergedAnnotation::isPresent);
    }
}
