package dev.tendril.web.error;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** 403: the client may not do this. */
public class ForbiddenException extends AppException {

    private static final long serialVersionUID = 1L;

    public ForbiddenException(String message) {
        this(message, null);
    }

    public ForbiddenException(String message, @Nullable Throwable cause) {
        super(HttpStatus.FORBIDDEN, message, cause);
    }
}
