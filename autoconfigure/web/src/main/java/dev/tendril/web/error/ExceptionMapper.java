package dev.tendril.web.error;

import org.jspecify.annotations.Nullable;
import org.springframework.web.ErrorResponse;

/** A bean that gives a status to exceptions that you cannot change. Mappers are asked in order, before the built-in ones. */
@FunctionalInterface
public interface ExceptionMapper {

    /** The error to answer with, usually an {@link AppException}, or null to pass. Causes are offered in turn. */
    @Nullable
    ErrorResponse map(Throwable exception);
}
