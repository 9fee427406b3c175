package dev.tendril.logging.internal;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.spi.LifeCycle;
import dev.tendril.logging.LogHandler;
import dev.tendril.logging.Severity;
import dev.tendril.logging.internal.LoggingSettings.ChannelSettings;
import dev.tendril.logging.internal.LoggingSettings.Handler;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.boot.logging.logback.StructuredLogEncoder;
import org.springframework.core.env.Environment;

/**
 * The channels, set up inside Logback. They outlive the application context, so that its failure or its last words are
 * still written. They end when Logback stops, or when another application in the JVM sets up its own.
 */
public final class Outputs implements LifeCycle {

    /** Channels that take another starter's loggers without being told. */
    private static final Map<String, List<String>> OWN_LOGGERS =
            Map.of("sql", List.of("dev.tendril.sql"), "auth", List.of("dev.tendril.auth"));

    private final LoggingSettings settings;
    private final Environment environment;
    private final Events events;
    private final List<Worker> workers = new CopyOnWriteArrayList<>();
    private final List<Map.Entry<String, HandlerAppender>> awaitingBeans = new ArrayList<>();
    private final Deque<Runnable> undo = new ArrayDeque<>();
    private volatile boolean started;

    private Outputs(LoggingSettings settings, Environment environment) {
        this.settings = settings;
        this.environment = environment;
        this.events = new Events(new Redactor(settings.redact()), new ConcurrentHashMap<>(settings.context()));
    }

    /** The outputs that were set up for this environment as it was prepared, or else new ones. */
    public static Outputs of(LoggingSettings settings, Environment environment) {
        Outputs outputs = new Outputs(settings, environment);
        if (!(LoggerFactory.getILoggerFactory() instanceof LoggerContext context)) {
            throw new InvalidLoggingSettingException(
                    "Tendril's logging needs Logback, and SLF4J is bound to something else.",
                    "Use Logback, or set tendril.logging.enabled to false.",
                    null);
        }
        if (context.getObject(Outputs.class.getName()) instanceof Outputs earlier) {
            if (earlier.started && earlier.environment == environment && earlier.settings.equals(settings)) {
                return earlier;
            }
            earlier.stop();
        }
        try {
            outputs.install(context);
        } catch (RuntimeException ex) {
            outputs.stop();
            throw ex;
        }
        context.putObject(Outputs.class.getName(), outputs);
        context.register(outputs);
        return outputs;
    }

    public Redactor redactor() {
        return events.redactor();
    }

    public String defaultChannel() {
        return settings.defaultChannel();
    }

    public List<Worker> workers() {
        return workers;
    }

    public void putGlobal(String key, @Nullable Object value) {
        events.global().compute(key, (name, old) -> value);
    }

    /** Gives the handlers that name a bean their beans. */
    public void bind(Map<String, LogHandler> beans) {
        for (Map.Entry<String, HandlerAppender> waiting : awaitingBeans) {
            LogHandler bean = beans.get(waiting.getKey());
            if (bean == null) {
                throw new InvalidLoggingSettingException(
                        "A log channel names the handler '" + waiting.getKey() + "', which is no LogHandler bean.",
                        "Use one of " + beans.keySet() + ", or declare it.",
                        null);
            }
            waiting.getValue().bind(bean);
        }
    }

    /** Empties the queues as the application closes. Handlers that are beans end here, since their beans do. */
    public void release() {
        long deadline = System.nanoTime() + settings.flushTimeout().toNanos();
        workers.forEach(worker -> worker.flush(deadline));
        awaitingBeans.forEach(waiting -> waiting.getValue().stop(deadline));
    }

    public boolean flush(Duration timeout) {
        long deadline = System.nanoTime() + timeout.toNanos();
        return workers.stream()
                .filter(worker -> !worker.flush(deadline))
                .toList()
                .isEmpty();
    }

    @Override
    public void start() {
        started = true;
    }

    @Override
    public void stop() {
        started = false;
        flush(settings.flushTimeout());
        while (!undo.isEmpty()) {
            undo.pop().run();
        }
    }

    @Override
    public boolean isStarted() {
        return started;
    }

    public Events events() {
        return events;
    }

    Worker worker(String name, int capacity) {
        Worker worker = new Worker(name, capacity);
        workers.add(worker);
        return worker;
    }

    private void install(LoggerContext context) {
        if (context.getObject(Environment.class.getName()) == null) {
            context.putObject(Environment.class.getName(), environment);
        }
        Logger root = context.getLogger(org.slf4j.Logger.ROOT_LOGGER_NAME);
        Appenders appenders = new Appenders(context, events);
        if (settings.decorateBootOutput()) {
            root.iteratorForAppenders().forEachRemaining(appender -> decorate(context, appender));
        }
        List<HandlerAppender> errors = settings.errorsFile() == null
                ? List.of()
                : List.of(handler(
                        context, appenders, "errors-file", Handler.errors(settings.errorsFile()), Severity.ERROR));
        errors.forEach(handler -> attach(root, handler));
        settings.channels().forEach((name, channel) -> {
            List<HandlerAppender> handlers = new ArrayList<>();
            Severity least = channel.level() == LoggingSettings.Threshold.CRITICAL ? Severity.CRITICAL : Severity.TRACE;
            channel.handlers()
                    .forEach(handler ->
                            handlers.add(handler(context, appenders, name + "." + handlers.size(), handler, least)));
            route(context, name, channel, handlers, errors);
        });
        start();
    }

    private void route(
            LoggerContext context,
            String name,
            ChannelSettings channel,
            List<HandlerAppender> handlers,
            List<HandlerAppender> errors) {
        boolean isDefault = name.equals(settings.defaultChannel());
        Logger root = context.getLogger(org.slf4j.Logger.ROOT_LOGGER_NAME);
        if (isDefault) {
            if (channel.handlers().stream().anyMatch(handler -> handler.path() == null && handler.bean() == null)) {
                replaceConsole(root);
            }
            handlers.forEach(handler -> attach(root, handler));
        }
        Set<String> names = new LinkedHashSet<>(List.of(Events.CHANNEL_PREFIX + name));
        names.addAll(channel.loggers());
        names.addAll(OWN_LOGGERS.getOrDefault(name, List.of()));
        for (String loggerName : names) {
            Logger logger = context.getLogger(loggerName);
            if (channel.level() != null
                    && !environment.containsProperty("logging.level." + loggerName)
                    && logger.getLevel() == null) {
                logger.setLevel(Level.toLevel(
                        channel.level().severity() == Severity.WARNING
                                ? "WARN"
                                : channel.level().name(),
                        Level.ERROR));
                undo.push(() -> logger.setLevel(null));
            }
            if (!isDefault && !handlers.isEmpty()) {
                handlers.forEach(handler -> attach(logger, handler));
                if (!channel.propagate()) {
                    errors.forEach(handler -> attach(logger, handler));
                    logger.setAdditive(false);
                    undo.push(() -> logger.setAdditive(true));
                }
            }
        }
    }

    private HandlerAppender handler(
            LoggerContext context, Appenders appenders, String name, Handler handler, Severity channelLeast) {
        Appender<ILoggingEvent> output = handler.bean() != null
                ? null
                : handler.path() != null
                        ? appenders.file(name, handler, handler.path())
                        : appenders.console(name, handler);
        if (output != null) {
            // Last of all, since another handler may share it and still have entries queued.
            undo.addLast(output::stop);
        }
        Worker worker = output == null || handler.async() ? worker(name, handler.queueSize()) : null;
        HandlerAppender appender = new HandlerAppender(
                events,
                Collections.max(List.of(handler.level().severity(), channelLeast)),
                output,
                worker,
                settings.flushTimeout());
        appender.setContext(context);
        appender.setName("tendril:" + name);
        appender.start();
        undo.push(() -> appender.stop(System.nanoTime()));
        if (handler.bean() != null) {
            awaitingBeans.add(Map.entry(handler.bean(), appender));
        }
        return appender;
    }

    private void attach(Logger logger, HandlerAppender appender) {
        logger.addAppender(appender);
        undo.push(() -> logger.detachAppender(appender));
    }

    /** Otherwise each line would be printed twice. */
    private void replaceConsole(Logger root) {
        root.iteratorForAppenders().forEachRemaining(appender -> {
            if (appender instanceof ConsoleAppender<?>) {
                root.detachAppender(appender);
                undo.push(() -> restore(root, appender));
            }
        });
    }

    private static void restore(Logger root, Appender<ILoggingEvent> appender) {
        if (root.getAppender(appender.getName()) == null
                && root.getLoggerContext().isStarted()) {
            root.addAppender(appender);
        }
    }

    /** Only appenders with Boot's patterns are touched, so those of an application's own configuration stay as written. */
    private void decorate(LoggerContext context, Appender<ILoggingEvent> appender) {
        if (appender instanceof OutputStreamAppender<ILoggingEvent> stream
                && stream.getEncoder() instanceof PatternLayoutEncoder encoder
                && Stream.of("CONSOLE_LOG_PATTERN", "FILE_LOG_PATTERN")
                        .map(context::getProperty)
                        .anyMatch(encoder.getPattern()::equals)) {
            stream.setEncoder(TextLayout.encoder(context, events, encoder.getPattern(), encoder.getCharset()));
            undo.push(() -> stream.setEncoder(encoder));
        } else if (appender instanceof OutputStreamAppender<ILoggingEvent> stream
                && stream.getEncoder() instanceof StructuredLogEncoder encoder) {
            String format = environment
                    .getProperty(
                            "logging.structured.format."
                                    + String.valueOf(stream.getName()).toLowerCase(Locale.ROOT),
                            "")
                    .toLowerCase(Locale.ROOT);
            if (Set.of("ecs", "gelf", "logstash").contains(format)) {
                stream.setEncoder(new StructuredFields(encoder, format, events, context));
                undo.push(() -> stream.setEncoder(encoder));
            }
        }
    }
}
