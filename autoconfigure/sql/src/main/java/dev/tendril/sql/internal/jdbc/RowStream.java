package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.tree.Select;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import javax.sql.DataSource;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.datasource.DataSourceUtils;

/** A result that is read as it is consumed. It gives its connection back at its end, on failure, or on close. */
public final class RowStream<T> extends Spliterators.AbstractSpliterator<T> {

    private interface Step {

        void run() throws SQLException;
    }

    private final Database database;
    private final Sql sql;
    private final Deque<Step> cleanUp = new ArrayDeque<>();
    private @Nullable ResultSet result;
    private @Nullable RowMapper<T> mapper;
    private int row;

    private RowStream(Database database, Sql sql) {
        super(Long.MAX_VALUE, Spliterator.ORDERED);
        this.database = database;
        this.sql = sql;
    }

    public static <T> Stream<T> open(Database database, Select select, Rows<T> rows) {
        RowStream<T> stream = new RowStream<>(database, database.prepare(select));
        database.reporter().report(stream.sql, database.dialect(), () -> stream.guarded(() -> stream.start(rows)));
        return StreamSupport.stream(stream, false).onClose(stream::close);
    }

    @Override
    public boolean tryAdvance(Consumer<? super T> action) {
        ResultSet current = result;
        if (current == null) {
            return false;
        }
        guarded(() -> {
            if (current.next()) {
                action.accept(Objects.requireNonNull(mapper).mapRow(current, row++));
            } else {
                close();
            }
        });
        return result != null;
    }

    private void start(Rows<T> rows) throws SQLException {
        Connection connection = connect();
        Dialect dialect = database.dialect();
        cleanUp.push(dialect.beginStream(connection)::close);
        PreparedStatement statement = connection.prepareStatement(sql.text());
        cleanUp.push(statement::close);
        statement.setFetchSize(dialect.streamingFetchSize());
        database.bind(statement, sql);
        ResultSet opened = statement.executeQuery();
        cleanUp.push(opened::close);
        mapper = rows.open(opened, 0);
        result = opened;
    }

    /** Outside a transaction the stream has a connection to itself, which any thread may read and close. */
    private Connection connect() throws SQLException {
        DataSource dataSource = database.dataSource();
        if (database.transactions().isActive()) {
            Connection shared = DataSourceUtils.getConnection(dataSource);
            cleanUp.push(() -> DataSourceUtils.releaseConnection(shared, dataSource));
            return shared;
        }
        Connection own = dataSource.getConnection();
        cleanUp.push(own::close);
        return own;
    }

    private boolean guarded(Step step) {
        try {
            step.run();
            return true;
        } catch (SQLException ex) {
            close();
            throw database.translate(sql.text(), ex);
        } catch (RuntimeException | Error ex) {
            close();
            throw ex;
        }
    }

    private void close() {
        result = null;
        while (!cleanUp.isEmpty()) {
            try {
                cleanUp.pop().run();
            } catch (SQLException ex) {
                LogFactory.getLog(RowStream.class).debug("A stream did not close cleanly.", ex);
            }
        }
    }
}
