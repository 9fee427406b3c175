package dev.tendril.orm.internal;

import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** The present moment in each type that a stamp may have, cut to the microseconds that databases keep. */
public final class Stamps {

    private static final Map<Class<?>, Function<ZonedDateTime, Object>> TYPES = Map.of(
            Instant.class, ZonedDateTime::toInstant,
            OffsetDateTime.class, now -> now.toInstant().atOffset(ZoneOffset.UTC),
            ZonedDateTime.class, now -> now.withZoneSameInstant(ZoneOffset.UTC),
            LocalDateTime.class, ZonedDateTime::toLocalDateTime,
            LocalDate.class, ZonedDateTime::toLocalDate);

    private final ZonedDateTime now;

    public Stamps(Clock clock) {
        now = ZonedDateTime.now(clock).truncatedTo(ChronoUnit.MICROS);
    }

    public Object of(Property property) {
        return Objects.requireNonNull(TYPES.get(property.type())).apply(now);
    }

    static boolean supports(Class<?> type) {
        return TYPES.containsKey(type);
    }
}
