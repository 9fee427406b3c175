package dev.tendril.web.internal;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.springframework.util.Assert;

/** Reads the lengths of time in middleware arguments. */
public final class Durations {

    private static final Pattern FORM =
            Pattern.compile("(\\d{0,9}) ?(?:(s|sec|seconds?)|(m|min|minutes?)|(h|hours?)|(d|days?))");
    private static final List<ChronoUnit> UNITS =
            List.of(ChronoUnit.SECONDS, ChronoUnit.MINUTES, ChronoUnit.HOURS, ChronoUnit.DAYS);

    private Durations() {}

    /** Such as {@code 30s}, {@code 1m} or {@code minute}. A bare number is refused, as its unit would be a guess. */
    public static Duration parse(String text) {
        Matcher parts = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
        Assert.isTrue(parts.matches(), () -> "'" + text + "' is not a time such as 30s, 5m, 2h or 7d");
        int unit = IntStream.range(0, UNITS.size())
                .filter(i -> parts.group(i + 2) != null)
                .findFirst()
                .orElseThrow();
        return Duration.of(parts.group(1).isEmpty() ? 1 : Long.parseLong(parts.group(1)), UNITS.get(unit));
    }
}
