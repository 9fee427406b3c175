package dev.tendril.logging.internal;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.FileAppender;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.encoder.Encoder;
import ch.qos.logback.core.rolling.RollingFileAppender;
import ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy;
import ch.qos.logback.core.util.FileSize;
import dev.tendril.logging.internal.LoggingSettings.Handler;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.springframework.boot.logging.logback.StructuredLogEncoder;

/** Makes Logback's own console and file appenders from handler settings. Handlers that name one file share its appender. */
final class Appenders {

    private static final String TEXT = "%%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %s [%%t] %%logger : %%m%%n%%ex";

    private record Opened(List<Object> settings, Appender<ILoggingEvent> appender) {}

    private final LoggerContext context;
    private final Events events;
    private final Map<Path, Opened> files = new HashMap<>();

    Appenders(LoggerContext context, Events events) {
        this.context = context;
        this.events = events;
    }

    Appender<ILoggingEvent> console(String name, Handler handler) {
        return start(new ConsoleAppender<>(), name, handler, handler.color());
    }

    Appender<ILoggingEvent> file(String name, Handler handler, String given) {
        Path path = writable(name, given);
        List<Object> settings = List.of(handler.format(), handler.rotation(), handler.maxSize(), handler.backups());
        Opened opened = files.computeIfAbsent(
                path, key -> new Opened(settings, start(rotating(path, handler), name, handler, false)));
        if (!opened.settings().equals(settings)) {
            throw new InvalidLoggingSettingException(
                    "Two handlers write to " + path + " with different formats or rotation.",
                    "Make them agree, or use two files.",
                    null);
        }
        return opened.appender();
    }

    /** Logback itself would note the failure in its status list and go on without the file. */
    private static Path writable(String name, String given) {
        try {
            Path path = Path.of(given).toAbsolutePath().normalize();
            Files.createDirectories(Objects.requireNonNullElse(path.getParent(), path));
            Files.newOutputStream(path, StandardOpenOption.CREATE, StandardOpenOption.APPEND)
                    .close();
            return path;
        } catch (IOException | InvalidPathException ex) {
            throw new InvalidLoggingSettingException(
                    "The log file '" + given + "' of the handler " + name + " cannot be written: " + ex,
                    "Give this user the right to write there, or choose another path under tendril.logging.",
                    ex);
        }
    }

    private FileAppender<ILoggingEvent> rotating(Path path, Handler handler) {
        FileAppender<ILoggingEvent> appender = handler.rotation() == LoggingSettings.Rotation.NONE
                ? new FileAppender<>()
                : new RollingFileAppender<>();
        appender.setContext(context);
        appender.setFile(path.toString());
        if (appender instanceof RollingFileAppender<ILoggingEvent> rolling) {

            if (handler.rotation() == LoggingSettings.Rotation.DAILY) {
                daily(rolling, path, handler);
            } else {
                bySize(rolling, path, handler);
            }
        }
        return appender;
    }

    private void daily(RollingFileAppender<ILoggingEvent> appender, Path path, Handler handler) {
        DailyBackups policy = new DailyBackups(path, handler.backups());
        policy.setContext(context);
        policy.setParent(appender);
        policy.start();
        appender.setRollingPolicy(policy);
    }

    private void bySize(RollingFileAppender<ILoggingEvent> appender, Path path, Handler handler) {
        NumberedBackups policy = new NumberedBackups(path, handler.backups());
        policy.setContext(context);
        policy.setParent(appender);
        policy.start();
        SizeBasedTriggeringPolicy<ILoggingEvent> trigger = new SizeBasedTriggeringPolicy<>();
        trigger.setContext(context);
        trigger.setMaxFileSize(new FileSize(handler.maxSize().toBytes()));
        // By default the size is looked at once a minute.
        trigger.setCheckIncrement(ch.qos.logback.core.util.Duration.buildByMilliseconds(0));
        trigger.start();
        appender.setRollingPolicy(policy);
        appender.setTriggeringPolicy(trigger);
    }

    private Appender<ILoggingEvent> start(
            OutputStreamAppender<ILoggingEvent> appender, String name, Handler handler, boolean color) {
        appender.setContext(context);
        appender.setName(name);
        appender.setEncoder(encoder(handler.format(), color));
        appender.start();
        if (!appender.isStarted()) {
            throw new InvalidLoggingSettingException(
                    "Logback did not start the handler " + name + ".",
                    "Check that no other appender writes to its file.",
                    null);
        }
        return appender;
    }

    private Encoder<ILoggingEvent> encoder(LoggingSettings.Format format, boolean color) {
        if (format == LoggingSettings.Format.TEXT) {
            return TextLayout.encoder(
                    context,
                    events,
                    TEXT.formatted(color ? "%highlight(%-8severity)" : "%-8severity"),
                    StandardCharsets.UTF_8);
        }
        StructuredLogEncoder encoder = new StructuredLogEncoder();
        encoder.setContext(context);
        String name = format == LoggingSettings.Format.JSON
                ? "logstash"
                : format.name().toLowerCase(Locale.ROOT);
        encoder.setFormat(name);
        encoder.start();
        return new StructuredFields(encoder, name, events, context);
    }
}
