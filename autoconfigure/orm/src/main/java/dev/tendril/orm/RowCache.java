package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.dialect.ColumnReader;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.tree.Select;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Reads a query's rows by column index, through Spring's cache if the query asks. It keeps rows and not entities, so
 * that callers never share an instance and any cache that can serialize will do.
 */
record RowCache(Database database, Supplier<Optional<CacheManager>> caches, Clock clock) {

    /** Where and for how long to remember. */
    record Policy(String cache, Duration time) {}

    /** Part of each key, so that a release with another form of entry does not read this one's. */
    private static final String FORMAT = "tendril:2:";

    private record Entry(Instant expires, ArrayList<Row> rows) implements Serializable {}

    List<Row> read(Select select, ColumnReader[] readers, EntityType type, @Nullable Policy policy) {
        if (policy == null || select.lock() != null) {
            return database.list(select, Row.reading(readers));
        }
        Cache cache = caches.get()
                .map(manager -> manager.getCache(policy.cache()))
                .orElseThrow(() -> new InvalidQueryException("remember(...) needs a CacheManager bean with the cache '"
                        + policy.cache() + "'. Add @EnableCaching."));
        Sql sql = database.writer().exactly(select);
        String key = FORMAT
                + digest(database.identity()
                        + '\n'
                        + type.javaType().getName()
                        + '\n'
                        + policy.time()
                        + '\n'
                        + sql.inline(database.dialect()));
        Entry known = cache.get(key, Entry.class);
        if (known != null && clock.instant().isBefore(known.expires())) {
            return known.rows();
        }
        Entry entry = new Entry(
                clock.instant().plus(policy.time()), new ArrayList<>(database.read(sql, Row.reading(readers))));
        afterCommit(() -> cache.put(key, entry));
        return entry.rows();
    }

    /** A transaction may have read its own writes, which others must not see unless they are committed. */
    private static void afterCommit(Runnable action) {
        if (!TransactionSynchronizationManager.isActualTransactionActive()
                || TransactionSynchronizationManager.isCurrentTransactionReadOnly()) {
            action.run();
        } else if (TransactionSynchronizationManager.isSynchronizationActive()) {
            TransactionSynchronizationManager.registerSynchronization(new IfCommitted(action));
        }
    }

    /** A rollback to a savepoint that is older than the read may have undone what it saw. */
    private static final class IfCommitted implements TransactionSynchronization {

        private final Runnable action;
        private final Set<Object> laterSavepoints = Collections.newSetFromMap(new IdentityHashMap<>());
        private boolean undone;

        IfCommitted(Runnable action) {
            this.action = action;
        }

        @Override
        public void savepoint(Object savepoint) {
            laterSavepoints.add(savepoint);
        }

        @Override
        public void savepointRollback(Object savepoint) {
            undone |= !laterSavepoints.contains(savepoint);
        }

        @Override
        public void afterCommit() {
            if (!undone) {
                action.run();
            }
        }
    }

    private static String digest(String text) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException ex) {
            throw new IllegalStateException(ex);
        }
    }
}
