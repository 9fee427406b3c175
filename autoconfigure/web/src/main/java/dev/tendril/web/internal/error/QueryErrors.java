package dev.tendril.web.internal.error;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.UnfitValueException;
import dev.tendril.web.error.ExceptionMapper;
import org.jspecify.annotations.Nullable;
import org.springframework.web.ErrorResponse;

/** A sort, direction, cursor or page size that the query builder refuses is 400, and a value 422, if the client sent it. */
final class QueryErrors implements ExceptionMapper {

    private QueryErrors() {}

    static ExceptionMapper create() {
        return new QueryErrors();
    }

    @Override
    public @Nullable ErrorResponse map(Throwable exception) {
        if (exception instanceof UnfitValueException) {
            return SqlErrors.refusedValue();
        }
        return exception instanceof InvalidQueryException invalid
                ? invalid.refused()
                        .map(refused -> SentValues.blame(refused::equals))
                        .orElse(null)
                : null;
    }
}
