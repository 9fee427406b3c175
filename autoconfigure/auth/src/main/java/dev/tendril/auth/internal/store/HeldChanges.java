package dev.tendril.auth.internal.store;

import dev.tendril.auth.internal.Tenancy;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.Assert;

/**
 * Changes that must stand whatever becomes of the caller's transaction. This node sees each at once. It is written as the
 * transaction ends, and forgotten only when that has worked.
 */
final class HeldChanges<T extends Stored> {

    private static final Log logger = LogFactory.getLog(HeldChanges.class);
    private static final int MAX_HELD = 100_000;
    private static final Duration PAUSE = Duration.ofSeconds(1);
    private static final Duration RETRY_FOR = Duration.ofMinutes(10);

    private final Map<String, List<Change<T>>> byId = new ConcurrentHashMap<>();
    private final Queue<Change<T>> overdue = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean timerSet = new AtomicBoolean();
    private final AtomicLong triedAt = new AtomicLong(System.nanoTime());
    private final Tenancy tenancy;
    private final BiPredicate<String, UnaryOperator<Optional<T>>> writer;
    private volatile long failedAt;

    /** The writer commits what the changes make of an entry, and says whether that differed from what was stored. */
    HeldChanges(Tenancy tenancy, BiPredicate<String, UnaryOperator<Optional<T>>> writer) {
        this.tenancy = tenancy;
        this.writer = writer;
    }

    /** Holds a change that takes something away. It must leave alone what already has it, and any other tenant's entry. */
    void withdraw(String id, UnaryOperator<Optional<T>> effect) {
        hold(new Change<>(id, tenancy.scope(), null, effect));
    }

    /** Holds a new entry. It is dropped if it cannot be written, since a retry might reach another tenant's database. */
    void add(T value) {
        hold(new Change<>(value.id(), tenancy.scope(), value, stored -> stored.or(() -> Optional.of(value))));
    }

    /** What is held now for an entry. Ask before reading it, or a change might be written and forgotten in between. */
    UnaryOperator<Optional<T>> effectOn(String id) {
        return effectOf(visible(id));
    }

    /** The ids of an owner's entries that are not stored yet. */
    Stream<String> addedFor(String owner) {
        return byId.values().stream()
                .flatMap(List::stream)
                .flatMap(change -> Stream.ofNullable(change.added()))
                .filter(value -> value.owner().equals(owner))
                .map(Stored::id);
    }

    /** The timer's thread has no tenant, so a tenant's own requests also retry what is overdue. */
    void retryIfDue() {
        long last = triedAt.get();
        if (!overdue.isEmpty()
                && !TransactionSynchronizationManager.isActualTransactionActive()
                && System.nanoTime() - last > PAUSE.toNanos()
                && triedAt.compareAndSet(last, System.nanoTime())) {
            retry();
        }
    }

    private void hold(Change<T> change) {
        Assert.state(byId.size() < MAX_HELD, "100,000 changes of credentials are waiting to be written");
        byId.merge(
                change.id(),
                List.of(change),
                (old, more) -> Stream.concat(old.stream(), more.stream()).toList());
        if (Transactions.isOpen()) {
            Transactions.afterwards(() -> finish(change));
        } else {
            finish(change);
        }
    }

    private void finish(Change<T> change) {
        try {
            write(change.id(), true);
        } catch (RuntimeException ex) {
            if (change.added() != null) {
                forget(change.id(), List.of(change));
                logger.warn(
                        "A login or key from a read-only transaction could not be stored, and will not work: " + ex);
                return;
            }
            if (overdue.isEmpty()) {
                logger.warn("A revocation or a used code holds only on this node until the store takes it: " + ex);
            }
            overdue.add(change);
            failedAt = System.nanoTime();
            setTimer();
        }
    }

    /** An entry that needs no change may have been looked for in another tenant's database. */
    private void write(String id, boolean rightTenant) {
        List<Change<T>> changes = visible(id);
        if (!changes.isEmpty() && (writer.test(id, effectOf(changes)) || rightTenant)) {
            forget(id, changes);
        }
    }

    private void retry() {
        try {
            Object scope = tenancy.scope();
            for (Iterator<Change<T>> each = overdue.iterator(); each.hasNext(); ) {
                Change<T> change = each.next();
                write(change.id(), scope != null && scope.equals(change.scope()));
                if (!byId.getOrDefault(change.id(), List.of()).contains(change)) {
                    each.remove();
                }
            }
        } catch (RuntimeException stillDown) {
            logger.debug("The store still does not take what is overdue", stillDown);
        }
    }

    private void setTimer() {
        if (timerSet.compareAndSet(false, true)) {
            CompletableFuture.delayedExecutor(PAUSE.toMillis(), TimeUnit.MILLISECONDS, HeldChanges::onOwnThread)
                    .execute(() -> {
                        retry();
                        timerSet.set(false);
                        if (!overdue.isEmpty() && System.nanoTime() - failedAt < RETRY_FOR.toNanos()) {
                            setTimer();
                        }
                    });
        }
    }

    private static void onOwnThread(Runnable task) {
        Thread thread = new Thread(null, task, "tendril-auth-retry", 0, false);
        thread.setDaemon(true);
        thread.start();
    }

    private void forget(String id, List<Change<T>> changes) {
        byId.computeIfPresent(id, (same, held) -> {
            List<Change<T>> left =
                    held.stream().filter(each -> !changes.contains(each)).toList();
            return left.isEmpty() ? null : left;
        });
    }

    private List<Change<T>> visible(String id) {
        List<Change<T>> held = byId.get(id);
        return held == null
                ? List.of()
                : held.stream()
                        .filter(change -> change.added() == null || Objects.equals(change.scope(), tenancy.scope()))
                        .toList();
    }

    private UnaryOperator<Optional<T>> effectOf(List<Change<T>> changes) {
        return stored -> {
            Optional<T> value = stored;
            for (Change<T> change : changes) {
                value = change.effect().apply(value);
            }
            return value;
        };
    }

    private record Change<T>(
            String id, @Nullable Object scope, @Nullable T added, UnaryOperator<Optional<T>> effect) {}
}
