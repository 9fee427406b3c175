package dev.tendril.web.internal.once;

import dev.tendril.web.once.Attempt;
import dev.tendril.web.once.Verdict;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Where claims and replies are kept. Each method is atomic. */
public interface ReplyStore {

    /** How much longer ago than a retry says its first attempt may have arrived, since the retry too was under way. */
    Duration TRANSIT = Duration.ofSeconds(30);

    /** One owner holds at most this fraction of the replies, so that a flood pushes out its own first. */
    int OWNER_SHARES = 8;

    /** The same for one network, on which new owners cost nothing. */
    int NETWORK_SHARES = 2;

    /** An owner's fraction of the pinned requests. */
    int PINNED_OWNER_SHARES = 4;

    /**
     * Whether a request must not be dropped before its time. After a retry has run, the first attempt may yet arrive, and would
     * not know to ask whether it was forgotten.
     */
    static boolean isPinned(Attempt attempt) {
        return attempt.age() != null || attempt.keep() != null;
    }

    String identity();

    /** The size of the largest reply that is kept. */
    int largestReply();

    Verdict find(Attempt attempt);

    Verdict claim(Attempt attempt, String network);

    /** Ends a claim, with no reply if that cannot be kept. */
    void finish(Attempt attempt, @Nullable StoredReply reply);
}
