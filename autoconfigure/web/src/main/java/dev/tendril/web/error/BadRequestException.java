package dev.tendril.web.error;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** 400: the request is malformed. */
public class BadRequestException extends AppException {

    private static final long serialVersionUID = 1L;

    public BadRequestException(String message) {
        this(message, null);
    }

    public BadRequestException(String message, @Nullable Throwable cause) {
        super(HttpStatus.BAD_REQUEST, message, cause);
    }
}
