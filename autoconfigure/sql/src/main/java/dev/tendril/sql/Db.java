package dev.tendril.sql;

import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.jdbc.Reporter;
import dev.tendril.sql.internal.jdbc.RowMappers;
import dev.tendril.sql.internal.tree.Names;
import dev.tendril.sql.internal.tree.Select;
import io.micrometer.observation.ObservationRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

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
        return new Db(new Database(dataSource, new Reporter(List.of(), ObservationRegistry.NOOP)));
    }

    /** A builder for another data source, with this one's listeners and observations. Keep it: it caches table metadata. */
    public Db on(DataSource dataSource) {
        return new Db(new Database(dataSource, database.reporter()));
    }

    public Db withListeners(QueryListener... listeners) {
        return new Db(database.reportingTo(database.reporter().plus(List.of(listeners))));
    }

    public Db withObservations(ObservationRegistry registry) {
        return new Db(database.reportingTo(database.reporter().observedBy(registry)));
    }

    /** Starts a query on {@code name}, {@code schema.name} or {@code name as alias}. */
    public Query table(String table) {
        return new Query(database, Select.from(Names.table(table)), List.of());
    }

    /** Starts a query on the result of another. */
    public Query from(Query subquery, String alias) {
        return new Query(database, subquery.tree().nested(Names.simple(alias)), List.of());
    }

    /** Runs a query written in SQL. Never build its text from user input. */
    public List<Map<String, @Nullable Object>> select(String sql, @Nullable Object... bindings) {
        return database.list(statement(sql, bindings), RowMappers.maps(database.dialect()));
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

    private Sql statement(String sql, @Nullable Object[] bindings) {
        List<@Nullable Object> values = new ArrayList<>();
        Raw.of(sql, bindings)
                .fragment()
                .bindings()
                .forEach(value -> values.add(database.dialect().values().normalize(value)));
        return new Sql(sql, values);
    }
}
