package dev.tendril.validation.internal.rules;

import static dev.tendril.validation.internal.Step.Phase.TYPE;
import static dev.tendril.validation.internal.Step.Phase.VALUE;

import dev.tendril.validation.internal.Failure;
import dev.tendril.validation.internal.Subject;
import java.time.Clock;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** The rules for dates. */
final class DateRules {

    private DateRules() {}

    static void define(Definitions rules) {
        rules.add("date", TYPE, 0, 1, arguments -> {
            if (arguments.isEmpty()) {
                return subject -> convert(subject, Dates.read(subject.value()), Failure.PLAIN);
            }
            DateTimeFormatter format = Dates.formatter(arguments.get(0));
            return subject ->
                    convert(subject, Dates.read(subject.value(), format), Failure.of("pattern", arguments.get(0)));
        });
        rules.add(
                "usDate",
                TYPE,
                subject -> convert(subject, Dates.read(subject.value(), Dates.Order.MONTH_FIRST), Failure.PLAIN));
        rules.add(
                "euroDate",
                TYPE,
                subject -> convert(subject, Dates.read(subject.value(), Dates.Order.DAY_FIRST), Failure.PLAIN));
        compared(rules, "before", order -> order < 0);
        compared(rules, "beforeOrEqual", order -> order <= 0);
        compared(rules, "after", order -> order > 0);
        compared(rules, "afterOrEqual", order -> order >= 0);
        compared(rules, "dateEquals", order -> order == 0);
    }

    private static @Nullable Failure convert(Subject subject, Dates.Reading reading, Failure otherwise) {
        if (reading.moment() == null) {
            return reading.ambiguous() ? Failure.of("ambiguousDate") : otherwise;
        }
        return subject.value() instanceof String ? subject.become(reading.moment()) : null;
    }

    private static void compared(Definitions rules, String name, IntPredicate accepts) {
        rules.add(name, VALUE, 1, 1, arguments -> {
            String written = arguments.get(0);
            TemporalAccessor fixed = Dates.read(written).moment();
            Assert.isTrue(
                    fixed != null || written.matches("\\p{L}[\\p{L}\\d_.*\\[\\]-]*"),
                    "it needs a date such as 2030-12-31, or the name of a field");
            return subject ->
                    compare(subject, written, fixed != null ? fixed : relative(written, subject.clock()), accepts);
        });
    }

    private static @Nullable Failure compare(
            Subject subject, String written, @Nullable TemporalAccessor fixed, IntPredicate accepts) {
        Dates.Reading own = Dates.read(subject.value());
        Failure unread = convert(subject, own, Failure.of("notDate"));
        if (own.moment() == null) {
            return unread;
        }
        String described = written;
        TemporalAccessor limit = fixed;
        if (limit == null) {
            Subject other = subject.other(written);
            if (other.isEmpty() && (other.hasRules() || other.isPresent())) {
                return null;
            }
            described = other.label();
            limit = other.isEmpty() ? null : Dates.read(other.value()).moment();
        }
        return Failure.unless(
                limit != null
                        && accepts.test(Dates.compare(
                                own.moment(), limit, subject.clock().getZone())),
                described);
    }

    private static @Nullable TemporalAccessor relative(String word, Clock clock) {
        return switch (word) {
            case "now" -> OffsetDateTime.now(clock);
            case "today" -> LocalDate.now(clock);
            case "tomorrow" -> LocalDate.now(clock).plusDays(1);
            case "yesterday" -> LocalDate.now(clock).minusDays(1);
            default -> null;
        };
    }
}
