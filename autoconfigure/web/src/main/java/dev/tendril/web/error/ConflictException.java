package dev.tendril.web.error;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** 409: the request clashes with the present state. */
public class ConflictException extends AppException {

    private static final long serialVersionUID = 1L;

    public ConflictException(String message) {
        this(message, null);
    }

    public ConflictException(String message, @Nullable Throwable cause) {
        super(HttpStatus.CONFLICT, message, cause);
    }
}
