package dev.tendril.web.internal.once;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Stands ready to copy the response of a request that gets claimed. It is outside the filters that answer for an exception or
 * add a session's cookie, since what they write is part of the reply.
 */
public final class RecordingFilter implements Filter {

    private static final String ATTRIBUTE = RecordedResponse.class.getName();
    private static final Set<String> SAFE = Set.of("GET", "HEAD", "OPTIONS", "TRACE");

    static boolean isSafe(HttpServletRequest request) {
        return SAFE.contains(request.getMethod());
    }

    static @Nullable RecordedResponse responseOf(ServletRequest request) {
        return (RecordedResponse) request.getAttribute(ATTRIBUTE);
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (isSafe((HttpServletRequest) request)) {
            chain.doFilter(request, response);
            return;
        }
        RecordedResponse earlier = responseOf(request);
        RecordedResponse recorded = earlier != null ? earlier : new RecordedResponse((HttpServletResponse) response);
        request.setAttribute(ATTRIBUTE, recorded);
        boolean returned = false;
        try {
            chain.doFilter(request, earlier != null ? response : recorded);
            returned = true;
        } finally {
            if (!returned) {
                recorded.fail();
            } else if (!request.isAsyncStarted()) {
                recorded.finish();
            } else if (recorded.isRecording()) {
                follow(request.getAsyncContext(), recorded);
            }
        }
    }

    private static void follow(AsyncContext async, RecordedResponse recorded) {
        if (async.hasOriginalRequestAndResponse()) {
            // The handler writes past every wrapper.
            recorded.giveUp();
        }
        async.addListener(new Completion(recorded));
    }

    private record Completion(RecordedResponse recorded) implements AsyncListener {

        @Override
        public void onComplete(AsyncEvent event) {
            recorded.finish();
        }

        @Override
        public void onError(AsyncEvent event) {
            recorded.giveUp();
        }

        /** The handler may still be at work, so the timeout's answer is not its outcome. */
        @Override
        public void onTimeout(AsyncEvent event) {
            recorded.giveUp();
        }

        @Override
        public void onStartAsync(AsyncEvent event) {
            // The filter follows each new start itself.
        }
    }
}
