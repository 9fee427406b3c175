package dev.tendril.web.internal.error;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.web.error.ExceptionMapper;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.web.ErrorResponse;

/** A sort, direction, cursor or page size that the query builder refuses is 400, and a value 422, if the client sent it. */
final class QueryErrors implements ExceptionMapper {

    /** How much of a text a refusal quotes. */
    private static final int QUOTED = 80;

    private static final Pattern UNFIT = Pattern.compile("The column '.*\\) cannot take this ");

    private QueryErrors() {}

    static ExceptionMapper create() {
        return new QueryErrors();
    }

    @Override
    public @Nullable ErrorResponse map(Throwable exception) {
        if (!(exception instanceof InvalidQueryException)) {
            return null;
        }
        // The first sentence has what was refused. The rest is advice, which may quote names that are right.
        String refusal = String.valueOf(exception.getMessage()).split("\\. (?=[A-Z])", 2)[0] + ".";
        if (UNFIT.matcher(refusal).lookingAt()) {
            return SqlErrors.refusedValue();
        }
        return SentValues.blame(value -> refusal.contains(quoted(value))
                || (value.matches("-?\\d+") && refusal.contains(", not " + value + "."))
                || (refusal.startsWith("A sort list") && value.contains(",")));
    }

    private static String quoted(String value) {
        String start = value.length() > QUOTED ? value.substring(0, QUOTED) + "..." : value;
        return "'" + start.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?") + "'";
    }
}
