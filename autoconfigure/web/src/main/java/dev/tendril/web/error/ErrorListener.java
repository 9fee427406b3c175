package dev.tendril.web.error;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ProblemDetail;

/** A bean that hears of each error once, before it is written, and may add members to its document. */
@FunctionalInterface
public interface ErrorListener {

    /**
     * Also called when the response is committed and no document can be sent. What this throws is logged and ignored.
     *
     * @param cause null if the error came from {@code sendError} alone
     */
    void onError(HttpServletRequest request, ProblemDetail problem, @Nullable Throwable cause);
}
