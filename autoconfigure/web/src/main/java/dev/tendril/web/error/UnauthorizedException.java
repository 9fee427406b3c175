package dev.tendril.web.error;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** 401: the client has not shown who it is. */
public class UnauthorizedException extends AppException {

    private static final long serialVersionUID = 1L;

    public UnauthorizedException(String message) {
        this(message, null);
    }

    public UnauthorizedException(String message, @Nullable Throwable cause) {
        super(HttpStatus.UNAUTHORIZED, message, cause);
    }
}
