package dev.tendril.web.internal.error;

import dev.tendril.validation.ValidationFailedException;
import dev.tendril.web.error.AppException;
import dev.tendril.web.error.ExceptionMapper;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.MessageSource;
import org.springframework.web.ErrorResponse;
import tools.jackson.databind.json.JsonMapper;

/** Finds the status and document of an exception, from the outermost cause that has any. */
public final class ExceptionMappers {

    private static final Set<String> SECURITY_REFUSALS = Set.of(
            "org.springframework.security.core.AuthenticationException",
            "org.springframework.security.access.AccessDeniedException");
    private static final Set<String> SECURITY_FAULTS =
            Set.of("org.springframework.security.authentication.AuthenticationServiceException");

    private final ObjectProvider<ExceptionMapper> own;
    private final SpringErrors spring;
    private final EntityErrors entities = new EntityErrors();
    private final List<ExceptionMapper> builtIn;

    public ExceptionMappers(ObjectProvider<ExceptionMapper> own, MessageSource messages, Supplier<JsonMapper> json) {
        this.own = own;
        this.spring = new SpringErrors(messages);
        this.builtIn =
                List.of(new ValidationErrors(messages, new JsonNames(json)), spring, entities, new DataAccessErrors());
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
            // A refused login must not show, by a 404 for its cause, that there is no such user.
            if (Causes.isAny(cause, SECURITY_REFUSALS) && !Causes.isAny(cause, SECURITY_FAULTS)) {
                break;
            }
        }
        return null;
    }

    /** Whether Spring MVC, or the resolver that the ORM adds to it, would give the exception a status by itself. */
    boolean isKnownToSpring(Throwable error) {
        return Causes.of(error).stream().anyMatch(cause -> spring.map(cause) != null || entities.map(cause) != null);
    }

    /** Whether the exception is Tendril's own, which nothing else in the app knows how to answer. */
    boolean isTendrils(Throwable error) {
        return Causes.of(error).stream()
                .anyMatch(cause -> cause instanceof AppException || cause instanceof ValidationFailedException);
    }
}
