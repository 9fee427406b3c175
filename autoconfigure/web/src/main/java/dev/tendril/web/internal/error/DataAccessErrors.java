package dev.tendril.web.internal.error;

import dev.tendril.web.error.ExceptionMapper;
import dev.tendril.web.error.NotFoundException;
import dev.tendril.web.error.ServiceUnavailableException;
import java.sql.SQLException;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.web.ErrorResponse;

/** A missing row is 404, and a store that does not answer is 503. */
final class DataAccessErrors implements ExceptionMapper {

    private static final Set<String> MISSING = Set.of("org.springframework.dao.EmptyResultDataAccessException");
    private static final Set<String> UNREACHABLE = Set.of(
            "org.springframework.dao.DataAccessResourceFailureException",
            "org.springframework.dao.TransientDataAccessResourceException",
            "org.springframework.dao.RecoverableDataAccessException",
            "org.springframework.dao.QueryTimeoutException",
            "org.springframework.transaction.CannotCreateTransactionException",
            "java.sql.SQLTransientConnectionException",
            "java.sql.SQLNonTransientConnectionException",
            "java.sql.SQLRecoverableException",
            "io.lettuce.core.RedisConnectionException",
            "io.lettuce.core.RedisCommandTimeoutException",
            "io.lettuce.core.RedisLoadingException",
            "redis.clients.jedis.exceptions.JedisConnectionException");

    @Override
    public @Nullable ErrorResponse map(Throwable exception) {
        if (Causes.isAny(exception, MISSING)) {
            return new NotFoundException("There is no such record.");
        }
        if (Causes.isAny(exception, UNREACHABLE) || isLostConnection(exception)) {
            return new ServiceUnavailableException("The service is unavailable at the moment. Try again shortly.");
        }
        return null;
    }

    private static boolean isLostConnection(Throwable exception) {
        if (exception instanceof SQLException sql) {
            return sql.getSQLState() != null && sql.getSQLState().startsWith("08");
        }
        // Lettuce reports a dropped connection with its base exception, and a refused command with a subclass.
        return exception.getClass().getName().equals("io.lettuce.core.RedisException");
    }
}
