package dev.tendril.web.internal.error;

import dev.tendril.validation.ValidationFailedException;
import dev.tendril.web.error.AppException;
import dev.tendril.web.error.ExceptionMapper;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.MessageSource;
import org.springframework.web.ErrorResponse;
import tools.jackson.databind.json.JsonMapper;

/** Finds the status and document of an exception, from the outermost cause that has any. */
public final class ExceptionMappers {

    private final ObjectProvider<ExceptionMapper> own;
    private final List<ExceptionMapper> builtIn;

    public ExceptionMappers(ObjectProvider<ExceptionMapper> own, MessageSource messages, Supplier<JsonMapper> json) {
        this.own = own;
        this.builtIn = List.of(
                new ValidationErrors(messages, new JsonNames(json)),
                new SpringErrors(messages),
                new DataAccessErrors());
    }

    @Nullable
    ErrorResponse map(Throwable error) {
        List<ExceptionMapper> mappers =
                Stream.concat(own.orderedStream(), builtIn.stream()).toList();
        for (Throwable cause : Causes.of(error)) {
            for (ExceptionMapper mapper : mappers) {
                ErrorResponse mapped = mapper.map(cause);
                if (mapped != null) {
                    return mapped;
                }
            }
        }
        return null;
    }

    /** Whether the exception is Tendril's own, which nothing else in the app knows how to answer. */
    boolean isTendrils(Throwable error) {
        return Causes.of(error).stream()
                .anyMatch(cause -> cause instanceof AppException || cause instanceof ValidationFailedException);
    }
}
