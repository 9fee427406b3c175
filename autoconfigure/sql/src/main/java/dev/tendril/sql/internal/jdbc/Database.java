package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.UnsupportedFeatureException;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.DialectProvider;
import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.dialect.Session;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.dialect.Undo;
import dev.tendril.sql.internal.dialect.ValueCodec;
import dev.tendril.sql.internal.render.ChangeWriter;
import dev.tendril.sql.internal.render.SqlWriter;
import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.tree.Source;
import dev.tendril.sql.internal.tree.SqlText;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.UncategorizedSQLException;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.jdbc.support.SQLExceptionSubclassTranslator;
import org.springframework.jdbc.support.SQLExceptionTranslator;
import org.springframework.util.StringUtils;

/** Runs statements on a data source, inside Spring's transaction if there is one. It connects on first use. */
public final class Database implements Session {

    /** Work on a JDBC object. */
    @FunctionalInterface
    public interface Work<S, T extends @Nullable Object> {

        T apply(S subject) throws SQLException;
    }

    /** Work that may fail as JDBC does. */
    @FunctionalInterface
    interface Task<T extends @Nullable Object> {
        T run() throws SQLException;
    }

    private static final SQLExceptionTranslator TRANSLATOR = new SQLExceptionSubclassTranslator();

    private final DataSource dataSource;
    private final Reporter reporter;
    private final Settings settings;
    private final Connections connections;
    private final @Nullable Journal journal;
    private final Catalog catalog;
    private final Transactions transactions;
    private volatile @Nullable Dialect dialect;
    private volatile @Nullable String identity;

    public Database(DataSource dataSource, Reporter reporter, Settings settings) {
        this(dataSource, reporter, settings, null, null);
    }

    private Database(
            DataSource dataSource,
            Reporter reporter,
            Settings settings,
            @Nullable Database origin,
            @Nullable Journal journal) {
        this.settings = settings;
        this.connections = origin == null ? new Connections(dataSource) : origin.connections;
        this.dataSource = dataSource;
        this.reporter = reporter;
        this.journal = journal;
        this.dialect = origin == null ? null : origin.dialect;
        this.catalog = origin == null ? new Catalog(this) : origin.catalog;
        this.transactions = new Transactions(this);
    }

    public Database reportingTo(Reporter other) {
        return new Database(dataSource, other, settings, this, journal);
    }

    public Database writingTo(Journal other) {
        return new Database(dataSource, reporter, settings, this, other);
    }

    public Database with(Settings other) {
        return new Database(dataSource, reporter, other, null, journal);
    }

    public Settings settings() {
        return settings;
    }

    public DataSource dataSource() {
        return dataSource;
    }

    public Reporter reporter() {
        return reporter;
    }

    public Catalog catalog() {
        return catalog;
    }

    public Transactions transactions() {
        return transactions;
    }

    public boolean isDry() {
        return journal != null && journal.dry();
    }

    @Override
    public Dialect dialect() {
        Dialect known = dialect;
        if (known == null) {
            known = reading(
                    "detecting the database", connection -> DialectProvider.detect(connection, settings.dialect()));
            dialect = known;
        }
        return known;
    }

    /** Which database and schema this thread's next statement reaches, and as whom. */
    public String identity() {
        // A transaction may have chosen another schema for its connection.
        boolean fixed = Pool.isOneDatabase(dataSource) && !connections.isBound();
        String known = fixed ? identity : null;
        if (known == null) {
            known = reading(
                    "identifying the database",
                    connection -> String.join(
                            "\n",
                            connection.getMetaData().getURL(),
                            connection.getMetaData().getUserName(),
                            connection.getCatalog(),
                            connection.getSchema()));
            identity = fixed ? known : identity;
        }
        return known;
    }

    public SqlWriter writer() {
        return new SqlWriter(dialect(), catalog);
    }

    public Sql write(Select select) {
        return writer().select(select).toSql();
    }

    public <T extends @Nullable Object> List<T> list(Select select, Rows<T> rows) {
        return list(prepare(select, rows), rows, select.lock() == null);
    }

    @Override
    public <T extends @Nullable Object> List<T> list(Sql sql, Rows<T> rows) {
        return list(sql, rows, false);
    }

    /** Runs a query of the builder's that takes no lock. */
    public <T extends @Nullable Object> List<T> read(Sql sql, Rows<T> rows) {
        return list(sql, rows, true);
    }

    private <T extends @Nullable Object> List<T> list(Sql sql, Rows<T> rows, boolean onlyReads) {
        try {
            return run(
                    sql,
                    onlyReads,
                    Statement.NO_GENERATED_KEYS,
                    statement -> collect(statement.executeQuery(), rows, sql.companions()));
        } catch (BadSqlGrammarException ex) {
            if (journal == null || !journal.dry()) {
                throw ex;
            }
            journal.statements()
                    .add("-- Taken as empty, since it cannot run yet: "
                            + sql.text().replace('\n', ' '));
            return new ArrayList<>();
        }
    }

    /** Runs a statement that changes rows, and counts them. */
    @Override
    public int update(Sql sql) {
        return change(
                sql, 0, () -> run(sql, statement -> statement.execute() ? 0 : Math.max(0, statement.getUpdateCount())));
    }

    /** Runs a statement that changes rows and returns some. */
    public <T extends @Nullable Object> List<T> update(Sql sql, Rows<T> rows) {
        return change(
                sql,
                new ArrayList<>(),
                () -> run(sql, statement -> collect(statement.executeQuery(), rows, sql.companions())));
    }

    /** Runs statements as JDBC batches, one for each run of equal text, and counts the rows that each changed. */
    public int[] updateAll(List<Sql> statements) {
        int[] counts = new int[statements.size()];
        int most = journal != null ? 1 : counts.length;
        int start = 0;
        while (start < counts.length) {
            Sql first = statements.get(start);
            List<Sql> alike = statements.subList(start, counts.length).stream()
                    .takeWhile(sql -> sql.text().equals(first.text()))
                    .limit(most)
                    .toList();
            int[] changed =
                    alike.size() == 1 ? new int[] {update(first)} : run(first, statement -> batch(statement, alike));
            System.arraycopy(changed, 0, counts, start, alike.size());
            start += alike.size();
        }
        return counts;
    }

    /** Runs an insert of rows that give no key, or of one row, and reads their keys the JDBC way. */
    List<Optional<Object>> insertForKeys(Sql sql, int count, Rows<Optional<Object>> rows) {
        return change(
                sql,
                new ArrayList<>(),
                () -> run(sql, false, Statement.RETURN_GENERATED_KEYS, statement -> {
                    statement.executeUpdate();
                    List<Optional<Object>> keys = collect(statement.getGeneratedKeys(), rows, 0);
                    return count == 1 || keys.isEmpty()
                            ? keys
                            : dialect()
                                    .keyGenerators()
                                    .following(
                                            statement.getConnection(),
                                            keys.get(0).orElseThrow(),
                                            count);
                }));
    }

    /** Runs a statement that may change tables. */
    public int execute(Sql sql) {
        try {
            return update(sql);
        } finally {
            if (!SqlText.onlyTouchesRows(sql.text())) {
                catalog.forget();
            }
        }
    }

    public <T extends @Nullable Object> T withConnection(String task, Work<Connection, T> work) {
        return this.<T>translating(task, () -> connections.<T>use(Connections.Use.OWN, work));
    }

    /** The same for work that only reads what the database is like. */
    public <T> T reading(String task, Work<Connection, T> work) {
        return translating(task, () -> connections.use(Connections.Use.BORROW, work));
    }

    Connections connections() {
        return connections;
    }

    <T extends @Nullable Object> T translating(String task, Task<T> work) {
        try {
            return work.run();
        } catch (SQLException ex) {
            throw translate(task, ex);
        }
    }

    public DataAccessException translate(String sql, SQLException failure) {
        String shown = StringUtils.truncate(sql, 2000);
        Dialect known = dialect;
        DataAccessException translated = known == null ? null : known.translate(sql, failure);
        translated = translated != null ? translated : TRANSLATOR.translate("Tendril", shown, failure);
        if (translated instanceof BadSqlGrammarException) {
            catalog.forget();
        }
        return translated != null ? translated : new UncategorizedSQLException("Tendril", shown, failure);
    }

    /** Writes a query, and first takes any lock that its text cannot ask for. */
    Sql prepare(Select select, Rows<?> rows) {
        Sql sql = rows.isPlain() ? writer().exactly(select) : write(select);
        if (select.lock() != null) {
            beforeLocking(select);
        }
        // A count or a sum takes its lock in the query that it is over.
        if (select.from() instanceof Source.Derived derived
                && derived.select().lock() != null
                && transactions.isActive()) {
            beforeLocking(derived.select());
        }
        return sql;
    }

    void bind(PreparedStatement statement, Sql sql) throws SQLException {
        ValueCodec values = dialect().values();
        for (int i = 0; i < sql.bindings().size(); i++) {
            values.bind(statement, i + 1, sql.bindings().get(i));
        }
        DataSourceUtils.applyTransactionTimeout(statement, dataSource);
    }

    private void beforeLocking(Select select) {
        if (!transactions.isActive()) {
            throw new InvalidQueryException(
                    "A row lock ends with its transaction, and there is none. Use @Transactional or db.transaction(...).");
        }
        if (!dialect().has(Dialect.Feature.ONE_WRITER)) {
            return;
        }
        if (!(select.from() instanceof Source.Table table)) {
            throw new UnsupportedFeatureException(dialect().product(), "a row lock on a subquery", "Lock a table.");
        }
        update(new ChangeWriter(writer(), table, List.of()).delete(Expr.Chain.EMPTY.narrow(Conditions.NEVER)));
    }

    private int[] batch(PreparedStatement statement, List<Sql> alike) throws SQLException {
        boolean oneByOne = dialect().has(Dialect.Feature.UNCOUNTED_BATCHES);
        int[] counts = new int[alike.size()];
        for (int i = 0; i < counts.length; i++) {
            bind(statement, alike.get(i));
            if (oneByOne) {
                counts[i] = statement.executeUpdate();
            } else {
                statement.addBatch();
            }
        }
        return oneByOne ? counts : statement.executeBatch();
    }

    private <T> T change(Sql sql, T pretended, Supplier<T> statement) {
        T result = isDry() ? pretended : statement.get();
        if (journal != null) {
            // Only a dry run shows values: the journal of a real run goes into an error message and the history table.
            journal.statements().add(journal.dry() ? sql.inline(dialect()) : StringUtils.truncate(sql.text(), 500));
        }
        return result;
    }

    private <T> T run(Sql sql, Work<PreparedStatement, T> work) {
        return run(sql, false, Statement.NO_GENERATED_KEYS, work);
    }

    private <T> T run(Sql sql, boolean onlyReads, int keys, Work<PreparedStatement, T> work) {
        Dialect known = dialect();
        return reporter.report(
                sql,
                known,
                () -> translating(
                        sql.text(),
                        () -> connections.use(onlyReads ? Connections.Use.READ : Connections.Use.OWN, connection -> {
                            Undo restore = known.beginStatement(connection, sql);
                            try (restore;
                                    PreparedStatement statement = keys == Statement.NO_GENERATED_KEYS
                                            ? known.prepare(connection, sql.text())
                                            : connection.prepareStatement(sql.text(), keys)) {
                                bind(statement, sql);
                                return work.apply(statement);
                            }
                        })));
    }

    private static <T extends @Nullable Object> List<T> collect(ResultSet result, Rows<T> rows, int hidden)
            throws SQLException {
        try (result) {
            RowMapper<T> mapper = rows.open(result, hidden);
            List<T> list = new ArrayList<>();
            while (result.next()) {
                list.add(mapper.mapRow(result, list.size()));
            }
            return list;
        }
    }
}
