package dev.tendril.web.internal.error;

import dev.tendril.web.error.BadRequestException;
import dev.tendril.web.error.ExceptionMapper;
import dev.tendril.web.error.NotFoundException;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.web.ErrorResponse;

/** The ORM's exceptions whose messages are written for the client. */
final class EntityErrors implements ExceptionMapper {

    private static final Set<String> MISSING = Set.of("dev.tendril.orm.EntityNotFoundException");
    private static final Set<String> UNUSABLE = Set.of("dev.tendril.orm.InvalidInputException");

    @Override
    public @Nullable ErrorResponse map(Throwable exception) {
        if (Causes.isAny(exception, MISSING)) {
            return new NotFoundException(String.valueOf(exception.getMessage()));
        }
        return Causes.isAny(exception, UNUSABLE)
                ? new BadRequestException(String.valueOf(exception.getMessage()))
                : null;
    }
}
