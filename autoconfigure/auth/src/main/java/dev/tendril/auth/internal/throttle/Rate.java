package dev.tendril.auth.internal.throttle;

import dev.tendril.web.InvalidWebSettingException;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.boot.convert.DurationStyle;

/** So many failures in a window. */
public record Rate(int max, Duration window) {

    private static final Pattern FORM = Pattern.compile("\\s*([1-9]\\d{0,8})\\s*/\\s*([1-9]\\d{0,4}[smhd])\\s*");

    /** Reads {@code 5/1m}, or {@code off}, which YAML hands over as false. */
    public static Optional<Rate> parse(String property, String text) {
        if (text.equalsIgnoreCase("off") || text.equalsIgnoreCase("false")) {
            return Optional.empty();
        }
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new InvalidWebSettingException(
                    "tendril.auth.throttle." + property + " is '" + text + "', which is no rate.",
                    "Write it as 5/1m, or as off.");
        }
        return Optional.of(new Rate(Integer.parseInt(parts.group(1)), DurationStyle.SIMPLE.parse(parts.group(2))));
    }
}
