package dev.tendril.web.internal.error;

import dev.tendril.web.error.ExceptionMapper;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.data.core.PropertyReferenceException;
import org.springframework.web.ErrorResponse;

/** A property that Spring Data cannot sort by is 400, if the client sent it. */
final class SortErrors implements ExceptionMapper {

    private SortErrors() {}

    static ExceptionMapper create() {
        return new SortErrors();
    }

    @Override
    public @Nullable ErrorResponse map(Throwable exception) {
        return exception instanceof PropertyReferenceException unknown
                ? SentValues.blame(List.of(unknown.getPropertyName()))
                : null;
    }
}
