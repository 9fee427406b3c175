package dev.tendril.mock.factory;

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

/** One entity for each Java type, all on the table {@code holders}. */
final class Holders {

    /** No column takes {@code XL}. */
    enum Size {
        S,
        M,
        L,
        XL
    }

    @Table("holders")
    record OfString(@Id Long id, String held) {}

    @Table("holders")
    record OfCharacter(@Id Long id, Character held) {}

    @Table("holders")
    record OfBoolean(@Id Long id, Boolean held) {}

    @Table("holders")
    record OfByte(@Id Long id, Byte held) {}

    @Table("holders")
    record OfShort(@Id Long id, Short held) {}

    @Table("holders")
    record OfInteger(@Id Long id, Integer held) {}

    @Table("holders")
    record OfLong(@Id Long id, Long held) {}

    @Table("holders")
    record OfBigInteger(@Id Long id, BigInteger held) {}

    @Table("holders")
    record OfBigDecimal(@Id Long id, BigDecimal held) {}

    @Table("holders")
    record OfFloat(@Id Long id, Float held) {}

    @Table("holders")
    record OfDouble(@Id Long id, Double held) {}

    @Table("holders")
    record OfUUID(@Id Long id, UUID held) {}

    @Table("holders")
    record OfLocalDate(@Id Long id, LocalDate held) {}

    @Table("holders")
    record OfLocalTime(@Id Long id, LocalTime held) {}

    @Table("holders")
    record OfOffsetTime(@Id Long id, OffsetTime held) {}

    @Table("holders")
    record OfLocalDateTime(@Id Long id, LocalDateTime held) {}

    @Table("holders")
    record OfInstant(@Id Long id, Instant held) {}

    @Table("holders")
    record OfOffsetDateTime(@Id Long id, OffsetDateTime held) {}

    @Table("holders")
    record OfDuration(@Id Long id, Duration held) {}

    @Table("holders")
    record OfPeriod(@Id Long id, Period held) {}

    @Table("holders")
    record OfYear(@Id Long id, Year held) {}

    @Table("holders")
    record OfYearMonth(@Id Long id, YearMonth held) {}

    @Table("holders")
    record OfZoneId(@Id Long id, ZoneId held) {}

    @Table("holders")
    record OfSize(@Id Long id, Size held) {}

    @Table("holders")
    @SuppressWarnings("ArrayRecordComponent")
    record OfBytes(@Id Long id, byte[] held) {}

    @Table("holders")
    record OfSizes(@Id Long id, Set<Size> held) {}

    @Table("holders")
    record OfStrings(@Id Long id, List<String> held) {}

    @Table("holders")
    @SuppressWarnings("ArrayRecordComponent")
    record OfIntegers(@Id Long id, Integer[] held) {}

    @Table("holders")
    record OfDates(@Id Long id, List<LocalDate> held) {}

    private Holders() {}
}
