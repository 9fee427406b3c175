package dev.tendril.web.error;

import java.util.LinkedHashSet;
import java.util.List;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;

/** 405: the resource does not take this method. The response lists those that it does in {@code Allow}. */
public class MethodNotAllowedException extends AppException {

    private static final long serialVersionUID = 1L;

    @SuppressWarnings("this-escape")
    public MethodNotAllowedException(String message, HttpMethod... allowed) {
        super(HttpStatus.METHOD_NOT_ALLOWED, message);
        super.getHeaders().setAllow(new LinkedHashSet<>(List.of(allowed)));
    }
}
