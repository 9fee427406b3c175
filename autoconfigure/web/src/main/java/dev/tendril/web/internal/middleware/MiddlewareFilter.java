package dev.tendril.web.internal.middleware;

import dev.tendril.web.error.AppException;
import dev.tendril.web.error.ErrorResponder;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Runs one stage of the pipeline. */
public final class MiddlewareFilter implements Filter {

    private final DefaultMiddlewarePipeline pipeline;
    private final ErrorResponder errors;
    private final Stage stage;

    public MiddlewareFilter(DefaultMiddlewarePipeline pipeline, ErrorResponder errors, Stage stage) {
        this.pipeline = pipeline;
        this.errors = errors;
        this.stage = stage;
    }

    @Override
    public void doFilter(ServletRequest in, ServletResponse out, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) in;
        HttpServletResponse response = (HttpServletResponse) out;
        try {
            pipeline.run(stage, request, response, chain);
        } catch (AppException refusal) {
            // Answered here, so that the filters outside see a refusal as the response that it is.
            if (!errors.respond(request, response, refusal)) {
                throw refusal;
            }
        }
    }
}
