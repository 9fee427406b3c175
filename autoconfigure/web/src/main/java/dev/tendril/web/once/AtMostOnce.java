package dev.tendril.web.once;

import jakarta.servlet.http.HttpServletRequest;

/**
 * Remembers replies, so that a request which is sent again gets its first reply and does not run again. Live components and
 * the {@code idempotent} middleware use it. Both questions wait a few seconds for an attempt that is still running, and throw
 * a {@code ServiceUnavailableException} if the store does not answer.
 */
public interface AtMostOnce {

    /** A token that changes whenever the store may have lost its memory. This never waits, so it may be stale or empty. */
    String store();

    /** Says what is known of the request, and changes nothing. */
    Verdict find(Attempt attempt);

    /** Claims the request if it may run. On {@link Verdict.Status#NEW} the response is remembered, whatever it turns out to be. */
    Verdict claim(Attempt attempt, HttpServletRequest request);

    /** Has a claimed request remembered with this body, in place of all that is written. Call it before the last write. */
    void rememberAs(HttpServletRequest request, String contentType, byte[] body);
}
