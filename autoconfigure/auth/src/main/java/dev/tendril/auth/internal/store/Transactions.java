package dev.tendril.auth.internal.store;

import java.sql.SQLException;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.core.Ordered;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** The state of the caller's transaction, and work that waits for its end. */
public final class Transactions {

    private static final Log logger = LogFactory.getLog(Transactions.class);
    private static final String ABORTED = "25P02";
    private static final int MAX_CAUSES = 20;

    private Transactions() {}

    /** Whether there is a transaction that refuses writes. */
    public static boolean isReadOnly() {
        return isOpen() && TransactionSynchronizationManager.isCurrentTransactionReadOnly();
    }

    /**
     * Revokes now. After a failed statement PostgreSQL answers nothing more in that transaction, so there it revokes as
     * the transaction ends, and returns true.
     */
    public static boolean revokeNowOrAfterwards(BooleanSupplier revocation) {
        try {
            return revocation.getAsBoolean();
        } catch (RuntimeException ex) {
            if (!isAborted(ex)) {
                throw ex;
            }
            afterwards(() -> {
                if (!revocation.getAsBoolean()) {
                    logger.info("A revocation that waited for an aborted transaction found nothing to end");
                }
            });
            return true;
        }
    }

    /** Whether there is a transaction that has yet to end. */
    public static boolean isOpen() {
        return TransactionSynchronizationManager.isActualTransactionActive()
                && TransactionSynchronizationManager.isSynchronizationActive();
    }

    /** Whether it has committed or rolled back, but still has its connection. */
    static boolean isFinishing() {
        return TransactionSynchronizationManager.isActualTransactionActive() && !isOpen();
    }

    static boolean isAborted(Throwable failure) {
        return isOpen()
                && Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                        .limit(MAX_CAUSES)
                        .anyMatch(cause -> cause instanceof SQLException sql && ABORTED.equals(sql.getSQLState()));
    }

    /** Whatever the outcome: a commit proves nothing, since a savepoint may have been rolled back before it. */
    public static void afterwards(Runnable work) {
        atEnd(status -> work.run());
    }

    /** Only if what the transaction wrote may now be seen by others. */
    public static void afterWriting(Runnable work) {
        if (!isReadOnly()) {
            atEnd(status -> {
                if (status != TransactionSynchronization.STATUS_ROLLED_BACK) {
                    work.run();
                }
            });
        }
    }

    private static void atEnd(IntConsumer work) {
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public int getOrder() {
                return Ordered.HIGHEST_PRECEDENCE;
            }

            @Override
            public void afterCompletion(int status) {
                work.accept(status);
            }
        });
    }
}
