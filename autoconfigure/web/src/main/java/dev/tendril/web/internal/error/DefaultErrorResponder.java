package dev.tendril.web.internal.error;

import dev.tendril.web.error.ErrorResponder;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.web.filter.ServerHttpObservationFilter;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.ModelAndView;

/** Reports an error, clears what the failed response had prepared, and answers. */
public final class DefaultErrorResponder implements ErrorResponder {

    /** These described the body that was meant to be sent. */
    private static final List<String> STALE_HEADERS = List.of(
            HttpHeaders.CONTENT_DISPOSITION,
            HttpHeaders.CONTENT_ENCODING,
            HttpHeaders.CONTENT_RANGE,
            HttpHeaders.ETAG,
            HttpHeaders.LAST_MODIFIED,
            HttpHeaders.EXPIRES);

    private final Problems problems;
    private final ProblemWriter writer;
    private final ErrorTemplates templates;

    public DefaultErrorResponder(Problems problems, ProblemWriter writer, ErrorTemplates templates) {
        this.problems = problems;
        this.writer = writer;
        this.templates = templates;
    }

    @Override
    public boolean respond(HttpServletRequest request, HttpServletResponse response, Throwable error)
            throws IOException {
        Problems.Report report = problems.report(request, error, HttpStatus.INTERNAL_SERVER_ERROR);
        ServerHttpObservationFilter.findObservationContext(request)
                .ifPresent(observation -> observation.setError(Causes.of(error).get(0)));
        if (response.isCommitted()) {
            return false;
        }
        response.resetBuffer();
        STALE_HEADERS.stream().filter(response::containsHeader).forEach(name -> response.setHeader(name, null));
        report.headers().forEach((name, values) -> ProblemWriter.setHeader(response, name, values));
        if (request.getDispatcherType() != DispatcherType.ERROR && template(request, report) != null) {
            // A template needs MVC round it, which the container's error dispatch provides.
            response.setContentLengthLong(-1);
            response.sendError(report.problem().getStatus());
        } else {
            prepare(response, report);
            writer.write(request, response, report);
        }
        return true;
    }

    /** Answers the container's error dispatch, or returns the app's template that will. */
    @Nullable
    ModelAndView respondToDispatch(HttpServletRequest request, HttpServletResponse response) throws IOException {
        // With no status, someone has asked for the error path itself.
        int code = request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer sent ? sent : 404;
        HttpStatusCode status = HttpStatusCode.valueOf(code);
        if (!status.isError()) {
            return null;
        }
        Problems.Report report = Problems.reported(request);
        if (request.getAttribute(RequestDispatcher.ERROR_EXCEPTION) instanceof Throwable thrown) {
            report = problems.report(request, thrown, status);
        } else if (report == null || report.problem().getStatus() != code) {
            report = request.getAttribute(DispatcherServlet.EXCEPTION_ATTRIBUTE) instanceof Throwable resolved
                    ? problems.reportAs(request, resolved, status)
                    : problems.report(request, status);
        }
        if (response.isCommitted() || request.getDispatcherType() == DispatcherType.INCLUDE) {
            return null;
        }
        report.headers().forEach((name, values) -> ProblemWriter.setHeader(response, name, values));
        prepare(response, report);
        ModelAndView template = template(request, report);
        if (template == null) {
            writer.write(request, response, report);
        }
        return template;
    }

    private @Nullable ModelAndView template(HttpServletRequest request, Problems.Report report) {
        return report.representation() == Representation.HTML ? templates.find(request, report.problem()) : null;
    }

    private static void prepare(HttpServletResponse response, Problems.Report report) {
        // A header that is there already, as one of Spring Security's, knows better.
        if (!response.containsHeader(HttpHeaders.WWW_AUTHENTICATE)) {
            report.challenges().forEach(challenge -> response.addHeader(HttpHeaders.WWW_AUTHENTICATE, challenge));
        }
        response.setStatus(report.problem().getStatus());
        response.setHeader("X-Content-Type-Options", "nosniff");
        if (!report.headers().containsHeader(HttpHeaders.CACHE_CONTROL)) {
            response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        }
    }
}
