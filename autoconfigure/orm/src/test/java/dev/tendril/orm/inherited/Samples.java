package dev.tendril.orm.inherited;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.springframework.data.annotation.Id;
import org.springframework.data.relational.core.mapping.Table;

/** One entity for each Java type, all on the table {@code samples}. */
final class Samples {

    enum Size {
        S,
        M,
        L
    }

    @Table("samples")
    record OfString(@Id Long id, String held) {}

    @Table("samples")
    record OfBoolean(@Id Long id, Boolean held) {}

    @Table("samples")
    record OfShort(@Id Long id, Short held) {}

    @Table("samples")
    record OfInteger(@Id Long id, Integer held) {}

    @Table("samples")
    record OfLong(@Id Long id, Long held) {}

    @Table("samples")
    record OfBigInteger(@Id Long id, BigInteger held) {}

    @Table("samples")
    record OfBigDecimal(@Id Long id, BigDecimal held) {}

    @Table("samples")
    record OfFloat(@Id Long id, Float held) {}

    @Table("samples")
    record OfDouble(@Id Long id, Double held) {}

    @Table("samples")
    record OfUUID(@Id Long id, UUID held) {}

    @Table("samples")
    record OfLocalDate(@Id Long id, LocalDate held) {}

    @Table("samples")
    record OfLocalTime(@Id Long id, LocalTime held) {}

    @Table("samples")
    record OfOffsetTime(@Id Long id, OffsetTime held) {}

    @Table("samples")
    record OfLocalDateTime(@Id Long id, LocalDateTime held) {}

    @Table("samples")
    record OfInstant(@Id Long id, Instant held) {}

    @Table("samples")
    record OfOffsetDateTime(@Id Long id, OffsetDateTime held) {}

    @Table("samples")
    record OfDuration(@Id Long id, Duration held) {}

    @Table("samples")
    record OfPeriod(@Id Long id, Period held) {}

    @Table("samples")
    record OfYear(@Id Long id, Year held) {}

    @Table("samples")
    record OfYearMonth(@Id Long id, YearMonth held) {}

    @Table("samples")
    record OfZoneId(@Id Long id, ZoneId held) {}

    @Table("samples")
    record OfBytes(@Id Long id, byte[] held) {}

    @Table("samples")
    record OfSize(@Id Long id, Size held) {}

    @Table("samples")
    record OfSizes(@Id Long id, List<Size> held) {}

    @Table("samples")
    record OfSizeSet(@Id Long id, Set<Size> held) {}

    @Table("samples")
    record OfStrings(@Id Long id, String[] held) {}

    @Table("samples")
    record OfIntegers(@Id Long id, List<Integer> held) {}

    @Table("samples")
    record OfDates(@Id Long id, List<LocalDate> held) {}

    private Samples() {}
}
