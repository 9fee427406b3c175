package dev.tendril.logging.internal;

import dev.tendril.logging.Severity;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.Assert;
import org.springframework.util.unit.DataSize;

/**
 * Settings for channels, context and reports.
 *
 * @param enabled Whether to configure Tendril's logging.
 * @param defaultChannel The channel whose handlers also take every logger that is not routed elsewhere.
 * @param channels The channels by name.
 * @param errorsFile A file for the errors of every channel and logger.
 * @param context Values to add to every entry.
 * @param redact More words that mark a key as secret.
 * @param decorateBootOutput Whether Boot's own console and file show context, redact, and indent later lines.
 * @param flushTimeout How long shutdown waits for queued entries and reports.
 * @param requests Settings for request ids and the request log.
 * @param reports Settings for exception reports.
 */
@ConfigurationProperties(value = "tendril.logging", ignoreUnknownFields = false)
public record LoggingSettings(
        @DefaultValue("true") boolean enabled,
        @DefaultValue("app") String defaultChannel,
        @DefaultValue Map<String, ChannelSettings> channels,
        @Nullable String errorsFile,
        @DefaultValue Map<String, String> context,
        @DefaultValue List<String> redact,
        @DefaultValue("true") boolean decorateBootOutput,
        @DefaultValue("5s") Duration flushTimeout,
        @DefaultValue Requests requests,
        @DefaultValue Reports reports) {

    /** The names of the levels. Both SLF4J's {@code warn} and {@code warning} work. */
    public enum Threshold {
        TRACE,
        DEBUG,
        INFO,
        WARN,
        WARNING,
        ERROR,
        CRITICAL;

        Severity severity() {
            return this == WARN ? Severity.WARNING : Severity.valueOf(name());
        }
    }

    /** The kinds of handler. */
    public enum Kind {
        CONSOLE,
        FILE,
        BEAN
    }

    /** Text, or one of Boot's structured formats. JSON is Logstash's. */
    public enum Format {
        TEXT,
        JSON,
        ECS,
        GELF
    }

    /** When a file is rotated. */
    public enum Rotation {
        SIZE,
        DAILY,
        NONE
    }

    /**
     * One channel.
     *
     * @param level The least level that it logs. A logging.level setting for one of its loggers comes first.
     * @param handlers Where it writes. With none, it writes wherever the default channel does.
     * @param loggers Names of existing loggers to route to it.
     * @param propagate Whether its entries also go to the default channel's handlers.
     */
    public record ChannelSettings(
            @Nullable Threshold level,
            @DefaultValue List<Handler> handlers,
            @DefaultValue List<String> loggers,
            @DefaultValue("false") boolean propagate) {}

    /**
     * One destination.
     *
     * @param type The kind. By default it follows from whether a path or a bean is given.
     * @param path The file.
     * @param bean The name of a LogHandler bean.
     * @param level The least level that it takes.
     * @param format How entries are written.
     * @param color Whether console text is coloured by level.
     * @param rotation When the file is rotated.
     * @param maxSize The size at which it is rotated.
     * @param backups How many rotated files, or days, are kept.
     * @param async Whether it writes on a thread of its own. A bean always does.
     * @param queueSize How many entries may wait for that thread before new ones are dropped.
     */
    public record Handler(
            @Nullable Kind type,
            @Nullable String path,
            @Nullable String bean,
            @DefaultValue("trace") Threshold level,
            @DefaultValue("text") Format format,
            @DefaultValue("false") boolean color,
            @DefaultValue("size") Rotation rotation,
            @DefaultValue("10MB") DataSize maxSize,
            @DefaultValue("7") int backups,
            @DefaultValue("false") boolean async,
            @DefaultValue("8192") int queueSize) {

        public Handler {
            Kind implied = path != null ? Kind.FILE : bean != null ? Kind.BEAN : Kind.CONSOLE;
            Assert.isTrue(
                    (type == null || type == implied) && (path == null || bean == null),
                    "a file handler needs a path, a bean handler a bean, and a console neither");
            Assert.isTrue(backups >= 1 && backups <= 1000, "backups must be from 1 to 1000");
            Assert.isTrue(queueSize >= 1 && queueSize <= 1_000_000, "queue-size must be from 1 to 1000000");
            Assert.isTrue(maxSize.toBytes() > 0, "max-size must be above 0");
        }

        static Handler errors(String path) {
            return new Handler(
                    Kind.FILE,
                    path,
                    null,
                    Threshold.ERROR,
                    Format.TEXT,
                    false,
                    Rotation.SIZE,
                    DataSize.ofMegabytes(10),
                    7,
                    false,
                    1);
        }
    }

    /**
     * Request ids and the request log.
     *
     * @param idHeader The header in which a request's id is accepted and returned.
     * @param log Whether each request is logged to the channel http.
     * @param headers Whether that entry has the request's headers, redacted.
     * @param except Patterns of paths that are not logged.
     */
    public record Requests(
            @DefaultValue("X-Request-Id") String idHeader,
            @DefaultValue("false") boolean log,
            @DefaultValue("false") boolean headers,
            @DefaultValue List<String> except) {

        public Requests {
            Assert.isTrue(
                    idHeader.matches("[A-Za-z0-9-]+"), "tendril.logging.requests.id-header must be a header's name");
        }
    }

    /**
     * Exception reports.
     *
     * @param automatic Whether unhandled exceptions go to the sinks. They are logged either way.
     * @param level The least level that is reported.
     * @param ignore Exception classes that are never reported, with their subclasses.
     * @param stack Whether a report has the exception's stack trace.
     * @param user Whether a report names the user.
     * @param request Whether a report describes the request.
     * @param environment Whether a report has the application's name, profiles and Java version.
     * @param sentryDsn Where to send reports with Sentry's SDK, if nothing else has set it up.
     * @param sentryEnvironment The environment of the reports in Sentry, such as staging. The default is the SDK's.
     */
    public record Reports(
            @DefaultValue("true") boolean automatic,
            @DefaultValue("warning") Threshold level,
            @DefaultValue List<Class<?>> ignore,
            @DefaultValue("true") boolean stack,
            @DefaultValue("true") boolean user,
            @DefaultValue("true") boolean request,
            @DefaultValue("true") boolean environment,
            @Nullable String sentryDsn,
            @Nullable String sentryEnvironment) {}
}
