package dev.tendril.test.internal;

import dev.tendril.web.error.ErrorListener;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ProblemDetail;

/** Keeps the exception behind an error's response, which hides it from the client but must not from a test. */
public final class CauseKeeper implements ErrorListener {

    static final String CAUSE = CauseKeeper.class.getName();

    @Override
    public void onError(HttpServletRequest request, ProblemDetail problem, @Nullable Throwable cause) {
        request.setAttribute(CAUSE, cause);
    }
}
