package dev.tendril.sql;

import dev.tendril.sql.internal.dialect.DialectOptions;
import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.jdbc.Reporter;
import dev.tendril.sql.internal.jdbc.RowMappers;
import dev.tendril.sql.internal.jdbc.Settings;
import dev.tendril.sql.internal.tree.Names;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.tree.SqlText;
import io.micrometer.observation.ObservationRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.lang.CheckReturnValue;
import org.springframework.util.Assert;

/**
 * The entry to the query builder for one data source. It is thread-safe, joins Spring's transactions and throws
 * Spring's {@code DataAccessException} types.
 *
 * <pre>{@code
 * db.table("users").where("active", true).orderBy("email").limit(20).get();
 * }</pre>
 */
public final class Db {

    private final Database database;

    private Db(Database database) {
        this.database = database;
    }

    /** A builder with no listeners. It does not connect until it is used. */
    public static Db of(DataSource dataSource) {
        return new Db(new Database(dataSource, new Reporter(List.of(), ObservationRegistry.NOOP), Settings.USUAL));
    }

    /** A builder for another data source, with this one's listeners, observations and settings. Keep it: it caches table metadata. */
    @CheckReturnValue
    public Db on(DataSource dataSource) {
        return new Db(new Database(dataSource, database.reporter(), database.settings()));
    }

    @CheckReturnValue
    public Db withListeners(QueryListener... listeners) {
        return new Db(database.reportingTo(database.reporter().plus(List.of(listeners))));
    }

    /** The same database and settings, whose statements no listener, log or observation sees. */
    @CheckReturnValue
    public Db unobserved() {
        return new Db(database.reportingTo(new Reporter(List.of(), ObservationRegistry.NOOP)));
    }

    @CheckReturnValue
    public Db withObservations(ObservationRegistry registry) {
        return new Db(database.reportingTo(database.reporter().observedBy(registry)));
    }

    /**
     * Seals the keyset cursors that hold values which their rows do not show. Without a secret, such a cursor works only
     * in the process that made it.
     *
     * @param secrets the one to seal with, then any earlier ones that cursors may still have
     */
    @CheckReturnValue
    public Db withCursorSecrets(List<String> secrets) {
        Assert.isTrue(
                secrets.stream().allMatch(secret -> secret.length() >= 32), "A secret needs at least 32 characters.");
        return with(database.settings().cursors(database.settings().cursors().with(secrets)));
    }

    /** Refuses a plain cursor for a query that seals its own, so that a client cannot probe a hidden column with made-up ones. */
    @CheckReturnValue
    public Db withStrictCursors() {
        return with(database.settings().cursors(database.settings().cursors().strictly()));
    }

    /**
     * Limits the streams that hold a connection of their own. Beyond a limit a stream throws {@link StreamLimitException}.
     *
     * @param maxOpen how many may be open at once; 0 for two thirds of the pool
     * @param stallTimeout how long one may go unread; zero for ever
     */
    @CheckReturnValue
    public Db withStreamLimits(int maxOpen, Duration stallTimeout) {
        Assert.isTrue(maxOpen >= 0 && !stallTimeout.isNegative(), "The limits on streams must not be negative.");
        return with(database.settings().streams(maxOpen, stallTimeout));
    }

    /**
     * Whether an {@code Instant} goes into a TIMESTAMP column of MariaDB or MySQL as it did in the first release: as its
     * time in UTC, which the server then takes to be in the session's zone.
     */
    @CheckReturnValue
    public Db withLegacyTimestamps(boolean legacy) {
        return with(database.settings().dialect(new DialectOptions(legacy)));
    }

    /** Starts a query on {@code name}, {@code schema.name} or {@code name as alias}. */
    @CheckReturnValue
    public Query table(String table) {
        return new Query(database, Select.from(Names.table(table)), List.of());
    }

    /** Starts a query on the result of another. */
    @CheckReturnValue
    public Query from(Query subquery, String alias) {
        return new Query(database, subquery.tree().nested(Names.simple(alias)), List.of());
    }

    /** Runs a query written in SQL. Never build its text from user input. */
    public List<Map<String, @Nullable Object>> select(String sql, @Nullable Object... bindings) {
        Rows<Map<String, @Nullable Object>> maps = RowMappers.maps(database.dialect());
        return database.isDry() && SqlText.mayWrite(sql)
                ? database.update(statement(sql, bindings), maps)
                : database.list(statement(sql, bindings), maps);
    }

    /** Runs one statement written in SQL, and counts the rows that it changed. Never build its text from user input. */
    public int execute(String sql, @Nullable Object... bindings) {
        return database.execute(statement(sql, bindings));
    }

    /** Runs work atomically: in a new transaction, or under a savepoint of the current one. */
    public <T extends @Nullable Object> T transaction(Supplier<T> work) {
        return database.transactions().atomically(work);
    }

    public void transaction(Runnable work) {
        transaction(() -> {
            work.run();
            return true;
        });
    }

    /** Starts to collect the statements that the calling thread runs. */
    public QueryLog startLog() {
        return new QueryLog(database.reporter());
    }

    /** The database's product name, such as {@code PostgreSQL}, for SQL that differs between them. */
    public String product() {
        return database.dialect().product();
    }

    public DataSource dataSource() {
        return database.dataSource();
    }

    /** For Tendril's own modules. Not part of the public API. */
    public Database internal() {
        return database;
    }

    /** For Tendril's own modules. Not part of the public API. */
    public static Db internal(Database database) {
        return new Db(database);
    }

    private Db with(Settings settings) {
        return new Db(database.with(settings));
    }

    private Sql statement(String sql, @Nullable Object[] bindings) {
        return database.writer().whole(Raw.of(sql, bindings).fragment());
    }
}
