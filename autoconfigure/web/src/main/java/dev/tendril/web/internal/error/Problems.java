package dev.tendril.web.internal.error;

import dev.tendril.web.error.AppException;
import dev.tendril.web.error.ChallengeSource;
import dev.tendril.web.error.ErrorFormat;
import dev.tendril.web.error.ErrorListener;
import dev.tendril.web.internal.HeaderText;
import dev.tendril.web.internal.StatusNames;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
    private final ObjectProvider<ChallengeSource> challenges;
    private final MessageSource messages;
    private final Extras extras;

    public Problems(
            ExceptionMappers mappers,
            ObjectProvider<ErrorListener> listeners,
            ObjectProvider<ChallengeSource> challenges,
            MessageSource messages,
            Extras extras) {
        this.mappers = mappers;
        this.listeners = listeners;
        this.challenges = challenges;
        this.messages = messages;
        this.extras = extras;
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
        Clock clock = extras.timestamps();
        if (clock != null) {
            problem.setProperty(
                    "timestamp", clock.instant().truncatedTo(ChronoUnit.MILLIS).toString());
        }
        if (cause != null && extras.causes()) {
            problem.setProperty(
                    "causes", causes.stream().map(Throwable::toString).toList());
        }
        if (cause != null && extras.stackTrace()) {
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
        Optional<ErrorFormat> chosen = error instanceof AppException own ? own.chosenFormat() : Optional.empty();
        Report report = new Report(
                problem,
                error.getHeaders(),
                challenges(request, error.getStatusCode()),
                chosen.map(Representation::of).orElseGet(() -> Representation.acceptedBy(request)),
                cause);
        request.setAttribute(REPORTED, report);
        return report;
    }

    /** HTTP demands a challenge of every 401. Bearer is the one that makes no browser open a dialog. */
    private List<String> challenges(HttpServletRequest request, HttpStatusCode status) {
        if (status.value() != 401 && status.value() != 403) {
            return List.of();
        }
        List<String> given = challenges
                .orderedStream()
                .flatMap(source -> source.challenges(request, status).stream())
                .toList();
        return given.isEmpty() && status.value() == 401 ? List.of("Bearer") : given;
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
            List<String> challenges,
            Representation representation,
            @Nullable Throwable cause) {}

    /**
     * What documents have beside the usual members.
     *
     * @param timestamps null for none
     */
    public record Extras(
            boolean causes, boolean stackTrace, @Nullable Clock timestamps) {}
}
