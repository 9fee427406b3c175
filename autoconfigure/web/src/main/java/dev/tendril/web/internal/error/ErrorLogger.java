package dev.tendril.web.internal.error;

import dev.tendril.web.error.ErrorListener;
import dev.tendril.web.internal.HeaderText;
import jakarta.servlet.http.HttpServletRequest;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ProblemDetail;

/** Logs what the container would have, had the exception reached it. */
public final class ErrorLogger implements ErrorListener {

    private static final Log logger = LogFactory.getLog("dev.tendril.web.error");

    @Override
    public void onError(HttpServletRequest request, ProblemDetail problem, @Nullable Throwable cause) {
        if (problem.getStatus() >= 500 && cause != null) {
            logger.error(summary(request, problem), cause);
        } else if (logger.isDebugEnabled()) {
            logger.debug(summary(request, problem), cause);
        }
    }

    private static String summary(HttpServletRequest request, ProblemDetail problem) {
        return HeaderText.value(request.getMethod()) + " " + problem.getInstance() + " failed with "
                + problem.getStatus();
    }
}
