package dev.tendril.web.internal.error;

import dev.tendril.web.error.ConflictException;
import dev.tendril.web.error.ExceptionMapper;
import dev.tendril.web.error.NotFoundException;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.EmptyResultDataAccessException;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.dao.RecoverableDataAccessException;
import org.springframework.dao.TransientDataAccessResourceException;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.transaction.TransactionSystemException;
import org.springframework.web.ErrorResponse;

/** Spring's exceptions of data access: a missing row is 404, a clash 409, and a store that does not answer 503. */
final class DataAccessErrors implements ExceptionMapper {

    private DataAccessErrors() {}

    static ExceptionMapper create() {
        return new DataAccessErrors();
    }

    @Override
    public @Nullable ErrorResponse map(Throwable exception) {
        if (exception instanceof EmptyResultDataAccessException) {
            return new NotFoundException("There is no such record.");
        }
        if (exception instanceof DuplicateKeyException) {
            return SqlErrors.duplicate();
        }
        if (exception instanceof OptimisticLockingFailureException) {
            return new ConflictException("The record has been changed or deleted in the meantime. Load it again.")
                    .code("stale_version");
        }
        return isOutage(exception) ? SqlErrors.unavailable() : null;
    }

    private static boolean isOutage(Throwable exception) {
        if (exception instanceof TransactionSystemException failed && failed.getApplicationException() != null) {
            // The rollback fails too once the connection is gone, and its exception takes the place of the one that
            // says so.
            return Causes.of(failed.getApplicationException()).stream()
                    .anyMatch(cause -> isOutage(cause) || SqlErrors.isOutage(cause));
        }
        return exception instanceof DataAccessResourceFailureException
                || exception instanceof TransientDataAccessResourceException
                || exception instanceof RecoverableDataAccessException
                || exception instanceof QueryTimeoutException
                || exception instanceof CannotCreateTransactionException;
    }
}
