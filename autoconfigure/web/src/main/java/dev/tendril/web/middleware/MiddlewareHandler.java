package dev.tendril.web.middleware;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** A middleware with its arguments applied. One instance serves many requests at once. */
@FunctionalInterface
public interface MiddlewareHandler {

    /** Lets the request through by calling {@code next}, or stops it by answering or by throwing an exception. */
    void handle(HttpServletRequest request, HttpServletResponse response, FilterChain next)
            throws IOException, ServletException;
}
