package dev.tendril.web.error;

import jakarta.servlet.http.HttpServletRequest;
import org.springframework.http.ProblemDetail;

/** A bean that gives errors a shape of your own, which is sent as {@code application/json} or {@code application/xml}. */
@FunctionalInterface
public interface ErrorFormatter {

    /** The body, as anything that Jackson can write. The problem's properties hold {@code code} and {@code errors}. */
    Object format(ProblemDetail problem, HttpServletRequest request);
}
