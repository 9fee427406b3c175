package dev.tendril.web.internal.error;

import dev.tendril.web.error.AppException;
import dev.tendril.web.error.ErrorListener;
import dev.tendril.web.internal.HeaderText;
import dev.tendril.web.internal.StatusNames;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.MessageSource;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponse;

/** Makes the document for an error, and tells the listeners of it. */
public final class Problems {

    private static final String REPORTED = Problems.class.getName() + ".reported";
    private static final Log logger = LogFactory.getLog(Problems.class);

    private final ExceptionMappers mappers;
    private final ObjectProvider<ErrorListener> listeners;
    private final MessageSource messages;
    private final boolean includeCauses;
    private final boolean includeStackTrace;

    public Problems(
            ExceptionMappers mappers,
            ObjectProvider<ErrorListener> listeners,
            MessageSource messages,
            boolean includeCauses,
            boolean includeStackTrace) {
        this.mappers = mappers;
        this.listeners = listeners;
        this.messages = messages;
        this.includeCauses = includeCauses;
        this.includeStackTrace = includeStackTrace;
    }

    /** The report that this request has made already, if any. */
    static @Nullable Report reported(HttpServletRequest request) {
        return (Report) request.getAttribute(REPORTED);
    }

    /** Reports an exception. The same one, however it is wrapped on its way out, is reported once. */
    Report report(HttpServletRequest request, Throwable error, HttpStatusCode otherwise) {
        List<Throwable> causes = Causes.of(error);
        Report earlier = reported(request);
        if (earlier != null && causes.contains(earlier.cause())) {
            return earlier;
        }
        ErrorResponse mapped = mappers.map(error);
        return report(request, mapped != null ? mapped : bare(otherwise), causes);
    }

    /** Reports an exception for which one of the app's own resolvers has chosen the status. */
    Report reportAs(HttpServletRequest request, Throwable error, HttpStatusCode status) {
        return report(request, bare(status), Causes.of(error));
    }

    Report report(HttpServletRequest request, HttpStatusCode status) {
        return report(request, bare(status), List.of());
    }

    private Report report(HttpServletRequest request, ErrorResponse error, List<Throwable> causes) {
        ProblemDetail problem = describe(request, error);
        Throwable cause = causes.isEmpty() ? null : causes.get(0);
        if (cause != null && includeCauses) {
            problem.setProperty(
                    "causes", causes.stream().map(Throwable::toString).toList());
        }
        if (cause != null && includeStackTrace) {
            StringWriter trace = new StringWriter();
            cause.printStackTrace(new PrintWriter(trace));
            problem.setProperty("trace", trace.toString());
        }
        listeners.orderedStream().forEach(listener -> {
            try {
                listener.onError(request, problem, cause);
            } catch (RuntimeException ex) {
                logger.warn("An ErrorListener failed", ex);
            }
        });
        Report report = new Report(problem, error.getHeaders(), cause);
        request.setAttribute(REPORTED, report);
        return report;
    }

    private ProblemDetail describe(HttpServletRequest request, ErrorResponse error) {
        // A copy, because an exception may be a constant and listeners write to the document.
        ProblemDetail body = error.updateAndGetBody(messages, LocaleContextHolder.getLocale());
        ProblemDetail problem = ProblemDetail.forStatusAndDetail(error.getStatusCode(), body.getDetail());
        problem.setType(body.getType());
        problem.setTitle(Objects.requireNonNullElse(body.getTitle(), StatusNames.title(error.getStatusCode())));
        problem.setInstance(body.getInstance() != null ? body.getInstance() : instance(request));
        problem.setProperty("code", StatusNames.code(error.getStatusCode()));
        if (body.getProperties() != null) {
            body.getProperties().forEach(problem::setProperty);
        }
        return problem;
    }

    private static URI instance(HttpServletRequest request) {
        String path = request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI) instanceof String failed
                ? failed
                : request.getRequestURI();
        // Path parameters may hold a session id.
        String plain = path.replaceAll(";[^/]*", "").replaceAll("^/*", "/");
        return URI.create(HeaderText.url(plain).replace("[", "%5B").replace("]", "%5D"));
    }

    private static AppException bare(HttpStatusCode status) {
        return new AppException(
                status, status.value() == 500 ? "Something went wrong on our side." : StatusNames.title(status));
    }

    /** An error that is ready to be written. */
    record Report(
            ProblemDetail problem,
            HttpHeaders headers,
            @Nullable Throwable cause) {}
}
