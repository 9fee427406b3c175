package dev.tendril.logging.internal;

import dev.tendril.logging.ExceptionReport;
import dev.tendril.logging.LogContext;
import dev.tendril.logging.ReportSink;
import io.sentry.Sentry;
import io.sentry.SentryEvent;
import io.sentry.SentryLevel;
import io.sentry.protocol.Message;
import io.sentry.protocol.SentryException;
import io.sentry.protocol.User;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.util.StringUtils;

/** Sends reports through Sentry's SDK. It sets the SDK up only if given a DSN and nothing else has. */
public final class SentrySink implements ReportSink, DisposableBean {

    private final boolean owner;

    private final @Nullable String environment;

    public SentrySink(@Nullable String dsn, @Nullable String environment, Redactor redactor) {
        this.environment = environment;
        owner = StringUtils.hasText(dsn) && !Sentry.isEnabled();
        if (owner) {
            Sentry.init(options -> {
                options.setDsn(dsn);
                if (StringUtils.hasText(environment)) {
                    options.setEnvironment(environment);
                }
                options.setAttachServerName(false);
                options.setAttachStacktrace(false);
                // The SDK reads the messages from the exception and its causes, past the report's redacted one.
                options.setBeforeSend((event, hint) -> {
                    Objects.requireNonNullElse(event.getExceptions(), List.<SentryException>of())
                            .forEach(each ->
                                    each.setValue(each.getValue() == null ? null : redactor.text(each.getValue())));
                    return event;
                });
            });
        }
    }

    @Override
    public void send(ExceptionReport report) {
        SentryEvent event = new SentryEvent(report.throwable());
        Message message = new Message();
        message.setFormatted(report.type() + ": " + report.message());
        event.setMessage(message);
        if (StringUtils.hasText(environment)) {
            event.setEnvironment(environment);
        }
        event.setLevel(
                switch (report.severity()) {
                    case TRACE, DEBUG -> SentryLevel.DEBUG;
                    case INFO -> SentryLevel.INFO;
                    case WARNING -> SentryLevel.WARNING;
                    case ERROR -> SentryLevel.ERROR;
                    case CRITICAL -> SentryLevel.FATAL;
                });
        event.setTag(LogContext.REQUEST_ID, report.requestId());
        report.context().forEach(event::setExtra);
        if (report.context().get(LogContext.USER) instanceof String name) {
            User user = new User();
            user.setId(name);
            event.setUser(user);
        }
        Sentry.captureEvent(event);
    }

    @Override
    public void destroy() {
        if (owner) {
            Sentry.close();
        }
    }
}
