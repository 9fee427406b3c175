package dev.tendril.web.error;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** 500: the app failed, and has a message that is fit to show. */
public class InternalServerErrorException extends AppException {

    private static final long serialVersionUID = 1L;

    public InternalServerErrorException(String message) {
        this(message, null);
    }

    public InternalServerErrorException(String message, @Nullable Throwable cause) {
        super(HttpStatus.INTERNAL_SERVER_ERROR, message, cause);
    }
}
