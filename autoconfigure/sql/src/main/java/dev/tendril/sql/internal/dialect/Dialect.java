package dev.tendril.sql.internal.dialect;

import dev.tendril.sql.RowLock;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Order;
import dev.tendril.sql.internal.tree.Source;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;

/** How one database writes SQL. This class has the common form, and each subclass its departures from it. */
public abstract class Dialect {

    /** What only some databases can do in one statement. */
    public enum Feature {
        TRANSACTIONAL_DDL,
        INSERT_RETURNING,
        INSERT_IGNORE,
        UPSERT,
        /** An UPDATE or DELETE may have a subquery on its own table. */
        SUBQUERY_ON_TARGET,
        /** Foreign keys are enforced. */
        FOREIGN_KEYS,
        /** A failed statement spoils the whole transaction. */
        ABORTS_ON_ERROR,
        /** Only a locking read lets a transaction see what was committed after its first read. */
        OLD_SNAPSHOTS,
        /** There are no row locks: a write locks the whole database. */
        ONE_WRITER,
        /** A joined subquery may run once for each row before it. */
        LATERAL_JOINS,
        /** Some columns need a {@link ColumnReaders#companion} to be read exactly. */
        INEXACT_READS,
        /** An upsert is refused unless its columns are those of a unique key. */
        CHECKS_UPSERT_KEY,
        /** A subquery of an UPDATE or DELETE can lock its rows, and then gives them as they are after any wait. */
        LOCKS_IN_WRITES,
        /** Each assignment of an UPDATE sees the ones before it. */
        ASSIGNS_IN_TURN,
        /** The driver is set to count the rows that an UPDATE changed, and not all that it matched. */
        COUNTS_CHANGED_ROWS,
        /** The driver is set to send a batch in a way that gives no count for each statement. */
        UNCOUNTED_BATCHES,
        /** A connection can do nothing else while a result streams. */
        STREAMS_ALONE
    }

    private final String product;
    private final Comparisons comparisons;
    private final ColumnReaders readers;
    private final Set<Feature> features;

    protected Dialect(String product, Comparisons comparisons, ColumnReaders readers, Set<Feature> features) {

        this.product = product;
        this.comparisons = comparisons;
        this.readers = readers;
        this.features = features;
    }

    public String product() {
        return product;
    }

    public ValueCodec values() {
        return comparisons.values;
    }

    public Comparisons comparisons() {
        return comparisons;
    }

    public ColumnReaders readers() {
        return readers;
    }

    public Introspection introspection() {
        return new Introspection(this);
    }

    public KeyGenerators keyGenerators() {
        return new KeyGenerators();
    }

    public boolean has(Feature feature) {
        return features.contains(feature);
    }

    public String quote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    public String quote(TableInfo table) {
        return table.schema() == null ? quote(table.name()) : quote(table.schema()) + "." + quote(table.name());
    }

    /** The spelling for a name that the database does not have yet: lower case means its usual case. */
    public String fold(String name) {
        return name;
    }

    /** The reverse of {@link #fold}, for the labels of a result. */
    public String unfold(String label) {
        return label;
    }

    public ColumnInfo undeclared(String name) {
        return ColumnInfo.of(fold(name), quote(fold(name)), ColumnKind.UNKNOWN, "");
    }

    /** Whether nulls come last in ascending order. */
    public boolean sortsNullsHigh() {
        return false;
    }

    /** The most tuples that one {@code Source.Keys} may have. */
    public int mostKeys() {
        return Integer.MAX_VALUE;
    }

    /** Sets a connection up for one statement. */
    public Undo beginStatement(Connection connection, Sql sql) throws SQLException {
        return Undo.NOTHING;
    }

    public PreparedStatement prepare(Connection connection, String sql) throws SQLException {
        return connection.prepareStatement(sql);
    }

    /** Sets a connection up to hand over rows as they are read. */
    public Undo beginStream(Connection connection) throws SQLException {
        return Undo.NOTHING;
    }

    /** The fetch size at which the driver stops holding a whole result in memory. */
    public int streamingFetchSize() {
        return 1000;
    }

    /** Translates what Spring's own translator does not know. */
    public @Nullable DataAccessException translate(String sql, SQLException failure) {
        return null;
    }

    public String slice(long limit, long offset) {
        return " limit " + (limit < 0 ? Long.MAX_VALUE : limit) + (offset > 0 ? " offset " + offset : "");
    }

    public String lock(RowLock lock) {
        return switch (lock) {
            case UPDATE -> " for update";
            case UPDATE_NO_WAIT -> " for update nowait";
            case UPDATE_SKIP_LOCKED -> " for update skip locked";
            case SHARE -> " for share";
        };
    }

    /** The lock with which a write claims the rows of one of a query's tables. */
    public String lockForWrite(RowLock lock, String quotedAlias) {
        return lock(lock == RowLock.SHARE ? RowLock.UPDATE : lock);
    }

    public void order(SqlOutput out, Order order, Consumer<Expr> writer) {
        writer.accept(order.sortKey());
        out.sql(order.descending() ? " desc" : "");
        out.sql(
                switch (order.nulls()) {
                    case NATIVE -> "";
                    case NULLS_FIRST -> " nulls first";
                    case NULLS_LAST -> " nulls last";
                });
    }

    public boolean readsAliasesInHaving() {
        return false;
    }

    /** What makes a backslash the escape character of LIKE. */
    public String likeEscape() {
        return "";
    }

    public void contains(SqlOutput out, Expr operand, String text) {
        out.sql("cast(")
                .expression(operand)
                .sql(" as varchar) ilike ")
                .bind(containsPattern(text))
                .sql(" escape '!'");
    }

    /** Writes a table of keys. Each tuple has a value for each column, or null where the column can hold none like it. */
    public abstract void keys(
            SqlOutput out, Source.Keys keys, List<ColumnInfo> columns, List<List<@Nullable Object>> tuples);

    public String defaultValues() {
        return " default values";
    }

    /** What lets an insert give a value for a generated column. */
    public String overridingGenerated() {
        return "";
    }

    public String onConflict(List<String> uniqueBy, List<String> update) {
        String action =
                update.stream().map(name -> name + " = excluded." + name).collect(Collectors.joining(", "));
        return " on conflict (" + String.join(", ", uniqueBy)
                + (update.isEmpty() ? ") do nothing" : ") do update set " + action);
    }

    public void returning(SqlOutput out, String verb, String columns, Runnable statement) {
        statement.run();
        out.sql(" returning ").sql(columns);
    }

    /** Writes a {@code Source.Keys} from one array per column, in standard SQL. */
    protected static void unnest(
            SqlOutput out,
            Source.Keys keys,
            List<List<@Nullable Object>> tuples,
            BiConsumer<Integer, List<@Nullable Object>> array) {
        List<Integer> positions =
                IntStream.range(0, keys.columns().size()).boxed().toList();
        out.sql("unnest(").each(positions, i -> {
            List<@Nullable Object> column = new ArrayList<>(tuples.size());
            tuples.forEach(tuple -> column.add(tuple.get(i)));
            array.accept(i, column);
        });
        out.sql(") with ordinality as ").name(keys.alias()).sql(" (");
        out.each(positions, i -> out.name("k" + i)).sql(", ").name("n").sql(")");
    }

    protected static String containsPattern(String text) {
        return "%" + text.replace("!", "!!").replace("%", "!%").replace("_", "!_") + "%";
    }

    protected static String backticks(String name) {
        return '`' + name.replace("`", "``") + '`';
    }
}
