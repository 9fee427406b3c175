package dev.tendril.web.internal.error;

import dev.tendril.orm.EntityNotFoundException;
import dev.tendril.orm.InvalidInputException;
import dev.tendril.web.error.BadRequestException;
import dev.tendril.web.error.ExceptionMapper;
import dev.tendril.web.error.NotFoundException;
import org.jspecify.annotations.Nullable;
import org.springframework.web.ErrorResponse;

/** The ORM's exceptions whose messages are written for the client. */
final class EntityErrors implements ExceptionMapper {

    private EntityErrors() {}

    static ExceptionMapper create() {
        return new EntityErrors();
    }

    @Override
    public @Nullable ErrorResponse map(Throwable exception) {
        if (exception instanceof EntityNotFoundException) {
            return new NotFoundException(String.valueOf(exception.getMessage()));
        }
        return exception instanceof InvalidInputException
                ? new BadRequestException(String.valueOf(exception.getMessage()))
                : null;
    }
}
