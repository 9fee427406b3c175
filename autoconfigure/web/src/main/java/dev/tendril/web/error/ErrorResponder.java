package dev.tendril.web.error;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** The one place where errors become responses. Inject it to answer from a filter or a Spring Security handler. */
public interface ErrorResponder {

    /**
     * Tells each {@link ErrorListener} of the error, and answers in the format that the client accepts.
     *
     * @return false if the response was already committed, and so was left alone
     */
    boolean respond(HttpServletRequest request, HttpServletResponse response, Throwable error) throws IOException;
}
