package dev.tendril.web.internal.logging;

import dev.tendril.logging.ExceptionReporter;
import dev.tendril.logging.LogContext;
import dev.tendril.web.error.ErrorListener;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ProblemDetail;

/** Puts the request's id in each error document, and reports the exceptions behind server errors. */
public record ErrorReports(ExceptionReporter reporter) implements ErrorListener {

    @Override
    public void onError(HttpServletRequest request, ProblemDetail problem, @Nullable Throwable cause) {
        LogContext.requestId().ifPresent(id -> problem.setProperty(LogContext.REQUEST_ID, id));
        if (problem.getStatus() >= 500 && cause != null) {
            reporter.reportUnhandled(cause);
        }
    }
}
