package dev.tendril.logging.internal;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import dev.tendril.logging.Channel;
import dev.tendril.logging.ExceptionReport;
import dev.tendril.logging.ExceptionReporter;
import dev.tendril.logging.LogContext;
import dev.tendril.logging.ReportSink;
import dev.tendril.logging.Severity;
import java.time.Clock;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.Marker;
import org.springframework.beans.factory.BeanNameAware;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.env.Environment;

/** Reports exceptions to the log and the sinks. */
public final class DefaultReporter
        implements ExceptionReporter, BeanNameAware, SmartInitializingSingleton, DisposableBean {

    private static final int QUEUE_SIZE = 1000;
    private static final int DEEPEST_CAUSE = 20;
    private static final Set<String> CLIENT_LEFT =
            Set.of("ClientAbortException", "AsyncRequestNotUsableException", "EofException");

    /** Where Spring logs what an {@code @Async} or {@code @Scheduled} method throws. */
    private static final List<String> TASK_LOGGERS = List.of(
            "org.springframework.aop.interceptor.SimpleAsyncUncaughtExceptionHandler",
            "org.springframework.scheduling.support.TaskUtils");

    private final Outputs outputs;
    private final LoggingSettings settings;
    private final Channel channel;
    private final Clock clock;
    private final Map<String, Object> environment;
    private final ConfigurableListableBeanFactory beans;
    private String beanName = "";
    private final Map<Worker, ReportSink> sinks = new ConcurrentHashMap<>();
    private final TurboFilter filter = new OtherLogs();

    /** For each reported exception, the request in which that was. */
    private final Map<Throwable, String> reported = Collections.synchronizedMap(new WeakHashMap<>());

    public DefaultReporter(
            Outputs outputs,
            LoggingSettings settings,
            Environment environment,
            Clock clock,
            ConfigurableListableBeanFactory beans) {
        this.outputs = outputs;
        this.settings = settings;
        this.channel = new DefaultLogs(outputs).channel("errors");
        this.clock = clock;
        this.beans = beans;
        this.environment = new TreeMap<>(Map.of(
                "application",
                environment.getProperty("spring.application.name", ""),
                "profiles",
                List.of(environment.getActiveProfiles()),
                "java",
                Runtime.version().toString()));
    }

    @Override
    public void afterSingletonsInstantiated() {
        for (String name : beans.getBeanNamesForType(ReportSink.class)) {
            sinks.put(outputs.worker(name, QUEUE_SIZE), beans.getBean(name, ReportSink.class));
            // So that the queue is emptied before the sink is destroyed.
            beans.registerDependentBean(name, beanName);
        }
        sinks.keySet().forEach(Worker::start);
        filter.start();
        ((LoggerContext) LoggerFactory.getILoggerFactory()).addTurboFilter(filter);
    }

    @Override
    public void setBeanName(String name) {
        beanName = name;
    }

    @Override
    public void destroy() {
        ((LoggerContext) LoggerFactory.getILoggerFactory()).getTurboFilterList().remove(filter);
        long deadline = System.nanoTime() + settings.flushTimeout().toNanos();
        sinks.keySet().forEach(worker -> worker.stop(deadline));
    }

    @Override
    public void report(Throwable failure, Severity severity, Map<String, ?> context) {
        report(failure, severity, context, true);
    }

    @Override
    public void reportUnhandled(Throwable failure) {
        if (causes(failure)
                .noneMatch(cause -> CLIENT_LEFT.contains(cause.getClass().getSimpleName()))) {
            report(failure, Severity.ERROR, Map.of(), settings.reports().automatic());
        }
    }

    private void report(Throwable thrown, Severity severity, Map<String, ?> given, boolean toSinks) {
        LoggingSettings.Reports options = settings.reports();
        Throwable failure = causes(thrown)
                .filter(cause -> !cause.getClass().getName().equals("jakarta.servlet.ServletException"))
                .findFirst()
                .orElse(thrown);
        String requestId = LogContext.requestId().orElse(null);
        String scope = requestId != null
                ? requestId
                : "thread " + Thread.currentThread().getName() + " at "
                        + clock.instant().getEpochSecond();
        if (!severity.isAtLeast(options.level().severity())
                || causes(failure).anyMatch(cause -> scope.equals(reported.get(cause)))) {
            return;
        }
        reported.put(failure, scope);
        if (options.ignore().stream().anyMatch(type -> type.isInstance(failure))) {
            return;
        }
        Map<String, @Nullable Object> own = new LinkedHashMap<>(given);
        if (options.request()) {
            RequestFacts.ofThisThread().ifPresent(facts -> own.putIfAbsent("request", facts));
        }
        String message = Redactor.oneLine(outputs.redactor().text(Objects.toString(failure.getMessage(), "")));
        channel.log(
                severity,
                failure.getClass().getName() + (message.isEmpty() ? "" : ": " + message),
                own,
                options.stack() ? failure : null);
        if (toSinks) {
            ExceptionReport report = new ExceptionReport(
                    clock.instant(),
                    severity,
                    failure.getClass().getName(),
                    message,
                    options.stack() ? failure : null,
                    requestId,
                    context(own));
            sinks.forEach((worker, sink) -> worker.offer(() -> sink.send(report)));
        }
    }

    private Map<String, @Nullable Object> context(Map<String, @Nullable Object> own) {
        Map<String, @Nullable Object> all = new LinkedHashMap<>(outputs.events().ambient(MDC.getCopyOfContextMap()));
        if (!settings.reports().user()) {
            all.remove(LogContext.USER);
        }
        if (settings.reports().environment()) {
            all.put("environment", environment);
        }
        all.putAll(outputs.redactor().context(own));
        return Collections.unmodifiableMap(all);
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(DEEPEST_CAUSE);
    }

    /** Turns Spring's log of a failed task into a report, and drops the container's log of what has been reported. */
    private final class OtherLogs extends TurboFilter {

        @Override
        public FilterReply decide(
                @Nullable Marker marker,
                Logger logger,
                Level level,
                @Nullable String format,
                Object @Nullable [] parameters,
                @Nullable Throwable failure) {
            if (failure == null || !level.isGreaterOrEqual(Level.WARN)) {
                return FilterReply.NEUTRAL;
            }
            if (TASK_LOGGERS.stream().anyMatch(logger.getName()::startsWith)) {
                report(
                        failure,
                        Severity.ERROR,
                        Map.of("task", Objects.toString(format, "")),
                        settings.reports().automatic());
            } else if (!logger.getName().startsWith("org.apache.catalina.core.")) {
                return FilterReply.NEUTRAL;
            }
            return causes(failure).anyMatch(reported::containsKey) ? FilterReply.DENY : FilterReply.NEUTRAL;
        }
    }
}
