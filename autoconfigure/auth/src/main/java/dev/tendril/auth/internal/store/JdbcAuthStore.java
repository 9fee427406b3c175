package dev.tendril.auth.internal.store;

import dev.tendril.auth.store.AuthStore;
import dev.tendril.auth.store.StoredEntry;
import dev.tendril.sql.Db;
import dev.tendril.sql.Query;
import dev.tendril.sql.migration.Migration;
import dev.tendril.sql.migration.Migrator;
import dev.tendril.sql.schema.Schema;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Keeps entries in a table. It joins the caller's transaction. */
public final class JdbcAuthStore implements AuthStore {

    static final String TABLE = "tendril_auth_entries";

    private static final int PRUNE_BATCH = 1000;

    private final Db db;
    private final Query table;

    public JdbcAuthStore(DataSource dataSource) {
        this.db = Db.of(dataSource);
        this.table = db.table(TABLE);
    }

    /** Creates the table, or brings it up to this release. */
    public static void migrate(Db db, Clock clock) {
        Migrator.of(db, List.of(new V1CreateEntries()))
                .withTable("tendril_auth_migrations")
                .withClock(clock)
                .migrate();
    }

    @Override
    public boolean add(StoredEntry entry) {
        Map<String, @Nullable Object> row = changing(entry);
        row.putAll(Map.of("id", entry.id(), "kind", entry.kind(), "owner", entry.owner()));
        return write(() -> table.insertIgnore(row)) == 1;
    }

    @Override
    public Optional<StoredEntry> find(String id) {
        return read(table.where("id", id)).stream().findFirst();
    }

    List<StoredEntry> findAll(List<String> ids) {
        return read(table.whereIn("id", ids));
    }

    @Override
    public List<StoredEntry> list(String kind, String owner) {
        // MariaDB's collations ignore letter case and accents.
        return read(owned(kind, owner)).stream()
                .filter(entry -> entry.owner().equals(owner))
                .toList();
    }

    @Override
    public long count(String kind, String owner) {
        return owned(kind, owner).count();
    }

    @Override
    public List<String> owners(String kind, String start) {
        return table.where("kind", kind).values("owner", String.class).stream()
                .filter(owner -> owner.startsWith(start))
                .distinct()
                .toList();
    }

    @Override
    public boolean replace(StoredEntry entry) {
        // The revision always changes, so a driver that counts changed rows gives the same as one that counts found
        // rows.
        return write(() -> table.where("id", entry.id())
                        .where("revision", entry.revision() - 1)
                        .update(changing(entry)))
                == 1;
    }

    @Override
    public void remove(List<StoredEntry> entries) {
        List<String> ids = entries.stream().map(StoredEntry::id).toList();
        write(table.whereIn("id", ids)::delete);
    }

    @Override
    public void prune(Instant now) {
        Query expired = table.where("expires_at", "<=", now.toEpochMilli());
        List<String> ids;
        do {
            ids = expired.limit(PRUNE_BATCH).values("id", String.class);
            write(expired.whereIn("id", ids)::delete);
        } while (ids.size() == PRUNE_BATCH);
    }

    /** Outside a transaction it makes one, because a pool may hand out connections that commit nothing by themselves. */
    private int write(Supplier<Integer> statement) {
        return TransactionSynchronizationManager.isActualTransactionActive()
                ? statement.get()
                : db.transaction(statement);
    }

    /**
     * Commits work by itself. A finished transaction still holds its connection, and that one is used, because waiting for a
     * second would stall a pool that is in full use.
     */
    boolean commit(BooleanSupplier work) {
        DataSource source = db.dataSource() instanceof TransactionAwareDataSourceProxy proxy
                ? Objects.requireNonNull(proxy.getTargetDataSource())
                : db.dataSource();
        if (!Transactions.isFinishing() || !TransactionSynchronizationManager.hasResource(source)) {
            return db.transaction(work::getAsBoolean);
        }
        ConnectionCallback<Boolean> onIt = connection -> commitOn(connection, work);
        return Boolean.TRUE.equals(new JdbcTemplate(source).execute(onIt));
    }

    private static boolean commitOn(Connection connection, BooleanSupplier work) throws SQLException {
        boolean manual = !connection.getAutoCommit();
        boolean readOnly = connection.isReadOnly();
        if (readOnly) {
            if (manual) {
                // A read since the end has begun another transaction, in which the mode cannot change.
                connection.rollback();
            }
            connection.setReadOnly(false);
        }
        try {
            boolean result = work.getAsBoolean();
            if (manual) {
                connection.commit();
            }
            return result;
        } catch (RuntimeException ex) {
            if (manual) {
                connection.rollback();
            }
            throw ex;
        } finally {
            if (readOnly) {
                connection.setReadOnly(true);
            }
        }
    }

    private Query owned(String kind, String owner) {
        return table.where("owner", owner).where("kind", kind);
    }

    private static List<StoredEntry> read(Query query) {
        return query.select("id", "kind", "owner", "revision", "expires_at", "data")
                .get((row, index) -> {
                    long expiry = row.getLong(5);
                    Instant expiresAt = row.wasNull() ? null : Instant.ofEpochMilli(expiry);
                    return new StoredEntry(
                            row.getString(1),
                            row.getString(2),
                            row.getString(3),
                            row.getLong(4),
                            expiresAt,
                            row.getString(6));
                });
    }

    private static Map<String, @Nullable Object> changing(StoredEntry entry) {
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        row.put("revision", entry.revision());
        row.put(
                "expires_at",
                entry.expiresAt() == null ? null : entry.expiresAt().toEpochMilli());
        row.put("data", entry.data());
        return row;
    }

    private static final class V1CreateEntries implements Migration {

        @Override
        public String name() {
            return "V1CreateEntries";
        }

        @Override
        public void up(Schema schema, Db db) {
            schema.create(TABLE, table -> {
                table.string("id", 64).primary();
                table.string("kind", 20);
                table.string("owner", 255).index();
                table.bigInteger("revision");
                table.bigInteger("expires_at").nullable().index();
                table.text("data");
            });
        }
    }
}
