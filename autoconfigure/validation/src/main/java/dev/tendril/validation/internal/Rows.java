package dev.tendril.validation.internal;

import dev.tendril.validation.InvalidRuleException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.ClassUtils;

/** Asks the database whether a row has a value. It takes part in the caller's transaction. */
public final class Rows {

    private static final boolean SPRING_JDBC =
            ClassUtils.isPresent("org.springframework.jdbc.core.JdbcTemplate", Rows.class.getClassLoader());

    private final Supplier<@Nullable DataSource> dataSource;
    private final Map<List<String>, Column> columns = new ConcurrentHashMap<>();

    public Rows(Supplier<@Nullable DataSource> dataSource) {
        this.dataSource = dataSource;
    }

    /** Whether a row other than the ignored one has the value. */
    public boolean has(String table, Match wanted, @Nullable Match ignored) {
        DataSource source = dataSource.get();
        if (source == null || !SPRING_JDBC) {
            throw new InvalidRuleException("The rules unique and exists need one DataSource bean, or a primary one,"
                    + " and spring-jdbc. Add spring-boot-starter-jdbc and a driver.");
        }
        return Jdbc.run(source, connection -> query(connection, table, wanted, ignored));
    }

    private boolean query(Connection connection, String table, Match wanted, @Nullable Match ignored)
            throws SQLException {
        Column column = column(connection, table, wanted.column());
        Object value = column.convert(wanted.value());
        if (value == null) {
            return false;
        }
        String sql = "select 1 from " + column.table() + " where " + column.equalTo(wanted.anyCase());
        Column key = ignored == null ? null : column(connection, table, ignored.column());
        Object keyValue = key == null || ignored == null ? null : key.convert(ignored.value());
        if (key != null && keyValue != null) {
            sql += " and (" + key.name() + " is null or not (" + key.equalTo(false) + "))";
        }
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            statement.setMaxRows(1);
            statement.setObject(1, value);
            if (keyValue != null) {
                statement.setObject(2, keyValue);
            }
            try (ResultSet found = statement.executeQuery()) {
                return found.next();
            }
        }
    }

    private Column column(Connection connection, String table, String name) throws SQLException {
        Column column = columns.get(List.of(table, name));
        if (column == null) {
            column = Column.find(connection, table, name);
            columns.put(List.of(table, name), column);
        }
        return column;
    }

    /** A value in a column. */
    public record Match(String column, Object value, boolean anyCase) {}

    private interface Query {
        boolean run(Connection connection) throws SQLException;
    }

    /** Apart, so that the rest loads without spring-jdbc. */
    private static final class Jdbc {

        static boolean run(DataSource source, Query query) {
            return Boolean.TRUE.equals(new JdbcTemplate(source).execute((ConnectionCallback<Boolean>) query::run));
        }
    }
}
