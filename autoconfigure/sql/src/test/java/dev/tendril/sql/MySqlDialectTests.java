package dev.tendril.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/** Runs the statements meant for MySQL on MariaDB, which understands them too, by reporting the other product name. */
class MySqlDialectTests {

    @DatabaseTest(Engine.MARIADB)
    void worksWithoutReturningOrSubqueriesOnTheTarget(ScratchDatabase database) {
        Db db = Shop.fill(Db.of(new DelegatingDataSource(database.dataSource()) {
            @Override
            public Connection getConnection() throws SQLException {
                Connection connection = super.getConnection();
                DatabaseMetaData metadata =
                        answering(DatabaseMetaData.class, connection.getMetaData(), "getDatabaseProductName", "MySQL");
                return answering(Connection.class, connection, "getMetaData", metadata);
            }
        }));
        Query users = db.table("users");
        try (QueryLog log = db.startLog()) {
            assertThat(users.insertGetIds(
                            List.of(Map.of("email", "e", "name", "E"), Map.of("email", "f", "name", "F"))))
                    .containsExactly(5L, 6L);
            assertThat(users.whereIn("id", users.select("boss_id")).delete()).isEqualTo(2);
            assertThat(log.queries())
                    .extracting(ExecutedQuery::sql)
                    .noneMatch(sql -> sql.contains("returning"))
                    .last()
                    .asString()
                    .contains("picked");
        }
        assertThatThrownBy(() -> users.returning("id").delete())
                .hasMessageContaining("MySQL does not support returning");
    }

    private static <T> T answering(Class<T> type, T target, String name, Object answer) {
        return type.cast(Proxy.newProxyInstance(
                MySqlDialectTests.class.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    try {
                        return method.getName().equals(name) ? answer : method.invoke(target, arguments);
                    } catch (InvocationTargetException ex) {
                        throw ex.getCause();
                    }
                }));
    }
}
