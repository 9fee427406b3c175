package dev.tendril.validation.internal.rules;

import static dev.tendril.validation.internal.Step.Phase.VALUE;

import dev.tendril.validation.internal.Check;
import dev.tendril.validation.internal.Failure;
import dev.tendril.validation.internal.Input;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** The rules that measure a value. */
final class SizeRules {

    private SizeRules() {}

    static void define(Definitions rules) {
        rules.add("min", VALUE, 1, 1, arguments -> measured(Numbers.argument(arguments.get(0)), null, true));
        rules.add("max", VALUE, 1, 1, arguments -> measured(null, Numbers.argument(arguments.get(0)), true));
        rules.add("size", VALUE, 1, 2, arguments -> {
            List<BigDecimal> ends = ends(arguments);
            return measured(ends.get(0), ends.get(ends.size() - 1), false);
        });
        rules.add("range", VALUE, 1, 2, arguments -> {
            List<BigDecimal> ends = ends(arguments);
            Assert.isTrue(ends.size() == 2, "it needs two ends, as in range:1..10");
            return range(ends.get(0), ends.get(1));
        });
    }

    /** The parts of {@code 6..8} or {@code 6,8}, or a single one. */
    static List<String> split(List<String> arguments) {
        List<String> ends = arguments.stream()
                .flatMap(argument -> Arrays.stream(argument.split("\\.\\.", -1)))
                .map(String::strip)
                .toList();
        Assert.isTrue(ends.size() <= 2, "it has more than two ends");
        return ends;
    }

    private static List<BigDecimal> ends(List<String> arguments) {
        return split(arguments).stream().map(Numbers::argument).sorted().toList();
    }

    private static Check range(BigDecimal from, BigDecimal to) {
        return subject -> {
            Numbers.Reading reading = Numbers.read(subject.value());
            BigDecimal number = reading.number();
            if (number == null) {
                return reading.failure();
            }
            boolean inside = number.compareTo(from) >= 0 && number.compareTo(to) <= 0;
            return inside
                    ? ComparisonRules.keepAsNumber(subject, number)
                    : Failure.of("", from.toPlainString(), to.toPlainString());
        };
    }

    private static Check measured(@Nullable BigDecimal min, @Nullable BigDecimal max, boolean numbersByValue) {
        String[] limits = Stream.of(min, max)
                .filter(Objects::nonNull)
                .distinct()
                .map(BigDecimal::toPlainString)
                .toArray(String[]::new);
        return subject -> {
            Object value = subject.value();
            String text = subject.text();
            boolean byValue =
                    numbersByValue && (value instanceof Number || ComparisonRules.isComparedAsNumber(subject));
            if (!byValue && text == null && Input.count(value) < 0) {
                return Failure.of("notMeasurable");
            }
            BigDecimal size = byValue
                    ? Numbers.read(value).number()
                    : BigDecimal.valueOf(text != null ? length(text) : Input.count(value));
            if (size == null) {
                return Numbers.read(value).failure();
            }
            // A bean keeps its spaces, and they take up room in a column.
            BigDecimal largest = !byValue && subject.staysAsSent() && subject.sent() instanceof String sent
                    ? BigDecimal.valueOf(length(sent))
                    : size;
            if ((min == null || size.compareTo(min) >= 0) && (max == null || largest.compareTo(max) <= 0)) {
                return null;
            }
            return Failure.of(
                    (byValue ? "number" : text != null ? "text" : "items") + (limits.length == 2 ? "Between" : ""),
                    limits);
        };
    }

    private static int length(String text) {
        return text.codePointCount(0, text.length());
    }
}
