package dev.tendril.logging.internal;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.rolling.RollingPolicyBase;
import ch.qos.logback.core.rolling.RolloverFailure;
import ch.qos.logback.core.rolling.TriggeringPolicy;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Objects;
import java.util.regex.Pattern;

/** Rotates a file to {@code name.2026-01-31} when a new day has an entry. Logback's own policy would read the path as a pattern. */
final class DailyBackups extends RollingPolicyBase implements TriggeringPolicy<ILoggingEvent> {

    private final Path file;
    private final int days;
    private final ZoneId zone = ZoneId.systemDefault();
    private volatile LocalDate day;
    private volatile LocalDate ended;

    /** The file exists, and its day is that of its last change. */
    DailyBackups(Path file, int days) {
        this.file = file;
        this.days = days;
        this.day = LocalDate.ofInstant(Instant.ofEpochMilli(file.toFile().lastModified()), zone);
        this.ended = day;
    }

    @Override
    public boolean isTriggeringEvent(File active, ILoggingEvent event) {
        LocalDate now = LocalDate.ofInstant(event.getInstant(), zone);
        if (!now.isAfter(day)) {
            return false;
        }
        ended = day;
        day = now;
        return true;
    }

    @Override
    public void rollover() {
        String prefix = file.getFileName() + ".";
        String oldest = prefix + day.minusDays(days);
        try (DirectoryStream<Path> folder = Files.newDirectoryStream(Objects.requireNonNull(file.getParent()))) {
            Files.move(file, file.resolveSibling(prefix + ended));
            for (Path each : folder) {
                String name = String.valueOf(each.getFileName());
                if (name.matches(Pattern.quote(prefix) + "\\d{4}-\\d\\d-\\d\\d") && name.compareTo(oldest) < 0) {
                    Files.delete(each);
                }
            }
        } catch (IOException ex) {
            throw new RolloverFailure("The log file " + file + " could not be rotated", ex);
        }
    }

    @Override
    public String getActiveFileName() {
        return file.toString();
    }
}
