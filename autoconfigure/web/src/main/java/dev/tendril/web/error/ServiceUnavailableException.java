package dev.tendril.web.error;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** 503: something that the app needs does not answer. */
public class ServiceUnavailableException extends AppException {

    private static final long serialVersionUID = 1L;

    public ServiceUnavailableException(String message) {
        this(message, null);
    }

    public ServiceUnavailableException(String message, @Nullable Throwable cause) {
        super(HttpStatus.SERVICE_UNAVAILABLE, message, cause);
    }
}
