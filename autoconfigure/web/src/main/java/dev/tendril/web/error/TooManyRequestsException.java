package dev.tendril.web.error;

import java.time.Duration;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;

/** 429: the client must slow down. */
public class TooManyRequestsException extends AppException {

    private static final long serialVersionUID = 1L;

    public TooManyRequestsException(String message) {
        super(HttpStatus.TOO_MANY_REQUESTS, message);
    }

    /** Also sends {@code Retry-After}, rounded up to whole seconds. */
    @SuppressWarnings("this-escape")
    public TooManyRequestsException(String message, Duration retryAfter) {
        this(message);
        super.header(
                HttpHeaders.RETRY_AFTER,
                Long.toString(Math.max(1, retryAfter.plusNanos(999_999_999).toSeconds())));
    }
}
