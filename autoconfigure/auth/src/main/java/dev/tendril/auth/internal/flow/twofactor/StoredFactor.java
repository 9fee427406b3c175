package dev.tendril.auth.internal.flow.twofactor;

import dev.tendril.auth.internal.store.Stored;
import java.util.Collections;
import java.util.List;

/**
 * A user's second factor, as it is stored.
 *
 * @param sealed the encrypted secret
 * @param lastStep the time step of the last code that was used; none up to it works again
 * @param recovery the hashes of the unused recovery codes
 * @param expiresAt when an unconfirmed enrollment lapses, or 0 once it is confirmed
 */
public record StoredFactor(String id, String owner, String sealed, long lastStep, List<String> recovery, long expiresAt)
        implements Stored {

    boolean confirmed() {
        return expiresAt == 0;
    }

    StoredFactor withRecovery(List<String> hashes) {
        return new StoredFactor(id, owner, sealed, lastStep, hashes, expiresAt);
    }

    /** This factor without the codes that were used between two of its states. Another enrollment is left alone. */
    StoredFactor withoutUsed(StoredFactor before, StoredFactor after) {
        boolean same = confirmed()
                && before.confirmed()
                && (sealed.equals(before.sealed) || !Collections.disjoint(recovery, before.recovery));
        List<String> left = recovery.stream()
                .filter(hash -> after.recovery.contains(hash) || !before.recovery.contains(hash))
                .toList();
        return same ? new StoredFactor(id, owner, sealed, Math.max(lastStep, after.lastStep), left, 0) : this;
    }

    @Override
    public String toString() {
        return "StoredFactor[" + owner + "]";
    }
}
