package dev.tendril.web.internal.once;

import dev.tendril.web.once.Attempt;
import dev.tendril.web.once.Verdict;
import dev.tendril.web.once.Verdict.Status;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.UUID;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Remembers on one node. Half of its size is for replies. A quarter is for the entries that say what has run, which outlast
 * their replies, and a quarter for those entries that are pinned, and so are never dropped before their time.
 */
public final class MemoryReplyStore implements ReplyStore {

    private static final int ENTRY_BYTES = 512;
    private static final int PINNED_BYTES = 320;
    private static final int BUCKETS = 1 << 16;

    private final String identity = UUID.randomUUID().toString();
    private final Lock lock = new ReentrantLock();
    private final Map<UUID, Entry> entries = new HashMap<>();
    private final PriorityQueue<Entry> pinned = new PriorityQueue<>(Comparator.comparingLong(entry -> entry.ends));
    private final Map<Object, Integer> pins = new HashMap<>();

    /** By a hash of its key, when the latest entry began that was dropped before its time. */
    private final long[] forgotten = new long[BUCKETS];

    private final FairShares<Entry> loose;
    private final FairShares<Entry> replies;
    private final long maxBytes;
    private final Duration ttl;
    private final Clock clock;

    public MemoryReplyStore(long maxBytes, Duration ttl, Clock clock) {
        this.maxBytes = maxBytes;
        this.ttl = ttl;
        this.clock = clock;
        this.loose = new FairShares<>(maxBytes / 4, this::forget);
        this.replies = new FairShares<>(maxBytes / 2, entry -> entry.verdict = Status.UNKNOWN);
        Arrays.fill(forgotten, Long.MIN_VALUE);
    }

    @Override
    public String identity() {
        return identity;
    }

    @Override
    public int largestReply() {
        return (int) (maxBytes / 2 / OWNER_SHARES) - ENTRY_BYTES;
    }

    @Override
    public Verdict find(Attempt attempt) {
        Entry entry = entryOf(attempt);
        return entry == null || entry.ends <= clock.millis()
                ? Status.NEW
                : entry.answer(Digests.of(attempt.owner()), Digests.of(attempt.content()));
    }

    @Override
    public Verdict claim(Attempt attempt, String network) {
        long now = clock.millis();
        Entry entry = new Entry(attempt, network, now, Objects.requireNonNullElse(attempt.keep(), ttl));
        Duration age = attempt.age();
        lock.lock();
        try {
            expire(now);
            Entry earlier = entries.get(entry.key);
            if (earlier != null) {
                return earlier.answer(entry.owner, entry.content);
            }
            if (attempt.store() != null && !identity.equals(attempt.store())) {
                return age == null ? Status.ELSEWHERE : Status.UNKNOWN;
            }
            if (age != null && !remembersSince(entry, now - age.plus(TRANSIT).toMillis())) {
                return Status.UNKNOWN;
            }
            boolean pin = ReplyStore.isPinned(attempt);
            if (pin && !pin(entry)) {
                return Status.FULL;
            }
            entries.put(entry.key, entry);
            if (!pin) {
                loose.add(entry, entry.owner, network, ENTRY_BYTES);
            }
            return Status.NEW;
        } finally {
            lock.unlock();
        }
    }

    @Override
    public void finish(Attempt attempt, @Nullable StoredReply reply) {
        UUID key = Digests.of(attempt.key());
        lock.lock();
        try {
            Entry entry = entries.get(key);
            if (entry != null && entry.verdict == Status.RUNNING) {
                entry.verdict = reply == null ? Status.UNKNOWN : reply;
                if (reply != null) {
                    replies.add(entry, entry.owner, entry.network, reply.size() + ENTRY_BYTES);
                }
            }
        } finally {
            lock.unlock();
        }
    }

    private @Nullable Entry entryOf(Attempt attempt) {
        UUID key = Digests.of(attempt.key());
        lock.lock();
        try {
            return entries.get(key);
        } finally {
            lock.unlock();
        }
    }

    private boolean remembersSince(Entry entry, long since) {
        return since > entry.began - ttl.toMillis() && since > forgotten[entry.bucket()];
    }

    private boolean pin(Entry entry) {
        long room = maxBytes / 4 / PINNED_BYTES;
        if (pinned.size() >= room
                || pins.getOrDefault(entry.owner, 0) >= room / PINNED_OWNER_SHARES
                || pins.getOrDefault(entry.network, 0) >= room / NETWORK_SHARES) {
            return false;
        }
        pins.merge(entry.owner, 1, Integer::sum);
        pins.merge(entry.network, 1, Integer::sum);
        return pinned.add(entry);
    }

    private void expire(long now) {
        for (Entry entry = loose.oldest(); entry != null && entry.ends <= now; entry = loose.oldest()) {
            loose.remove(entry);
            drop(entry);
        }
        for (Entry entry = pinned.peek(); entry != null && entry.ends <= now; entry = pinned.peek()) {
            pinned.remove();
            pins.computeIfPresent(entry.owner, (key, count) -> count == 1 ? null : count - 1);
            pins.computeIfPresent(entry.network, (key, count) -> count == 1 ? null : count - 1);
            drop(entry);
        }
    }

    private void forget(Entry entry) {
        forgotten[entry.bucket()] = Math.max(forgotten[entry.bucket()], entry.began);
        drop(entry);
    }

    private void drop(Entry entry) {
        entries.remove(entry.key);
        replies.remove(entry);
    }

    private static final class Entry {

        private final UUID key;
        private final UUID owner;
        private final UUID content;
        private final String network;
        private final long began;
        private final long ends;
        private volatile Verdict verdict = Status.RUNNING;

        Entry(Attempt attempt, String network, long began, Duration life) {
            this.key = Digests.of(attempt.key());
            this.owner = Digests.of(attempt.owner());
            this.content = Digests.of(attempt.content());
            this.network = network;
            this.began = began;
            this.ends = began + life.toMillis();
        }

        int bucket() {
            return key.hashCode() & (BUCKETS - 1);
        }

        Verdict answer(UUID asker, UUID asked) {
            if (!owner.equals(asker)) {
                return Status.OTHER_OWNER;
            }
            return content.equals(asked) ? verdict : Status.OTHER_CONTENT;
        }
    }
}
