package dev.tendril.web.error;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** 404: there is no such thing. */
public class NotFoundException extends AppException {

    private static final long serialVersionUID = 1L;

    public NotFoundException(String message) {
        this(message, null);
    }

    public NotFoundException(String message, @Nullable Throwable cause) {
        super(HttpStatus.NOT_FOUND, message, cause);
    }
}
