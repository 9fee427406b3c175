package dev.tendril.auth.internal.guard;

import dev.tendril.auth.internal.store.Transactions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * What the caller's transaction has done with logins. A reset and a sign-in cannot see each other's work until it is
 * committed, so each looks again then. That must spare what its own transaction wanted.
 *
 * @param opened the ids of its new logins, in order
 * @param kept those that it spared when it ended a user's others
 */
record LoginsInTransaction(List<String> opened, Set<String> kept) implements TransactionSynchronization {

    /** Nothing outside a transaction. */
    static Optional<LoginsInTransaction> current() {
        if (!Transactions.isOpen()) {
            return Optional.empty();
        }
        for (TransactionSynchronization each : TransactionSynchronizationManager.getSynchronizations()) {
            if (each instanceof LoginsInTransaction known) {
                return Optional.of(known);
            }
        }
        LoginsInTransaction first = new LoginsInTransaction(new ArrayList<>(), new HashSet<>());
        TransactionSynchronizationManager.registerSynchronization(first);
        return Optional.of(first);
    }
}
