package dev.tendril.web.internal.error;

import dev.tendril.web.error.AppException;
import dev.tendril.web.error.BadRequestException;
import dev.tendril.web.error.ExceptionMapper;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.ErrorResponse;

/** Parameters that Tomcat will not read. */
final class TomcatErrors implements ExceptionMapper {

    private TomcatErrors() {}

    static ExceptionMapper create() {
        return new TomcatErrors();
    }

    @Override
    public @Nullable ErrorResponse map(Throwable exception) {
        if (!(exception instanceof InvalidParameterException invalid)) {
            return null;
        }
        return invalid.getErrorCode() == HttpStatus.CONTENT_TOO_LARGE.value()
                ? new AppException(HttpStatus.CONTENT_TOO_LARGE, "The request's form is too large.")
                : new BadRequestException("The request's parameters are malformed or too many.");
    }
}
