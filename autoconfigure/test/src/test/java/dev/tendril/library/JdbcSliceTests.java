package dev.tendril.library;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.logging.Logs;
import dev.tendril.mock.factory.Factories;
import dev.tendril.orm.Orm;
import dev.tendril.sql.Db;
import dev.tendril.test.QueryCounter;
import dev.tendril.wire.Wires;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.jdbc.test.autoconfigure.JdbcTest;
import org.springframework.context.ApplicationContext;

@JdbcTest
class JdbcSliceTests {

    @Test
    void theAppsMigrationsHaveRunAndQueriesAreCounted(
            @Autowired Db db, @Autowired Orm orm, @Autowired QueryCounter queries) {
        queries.assertCount(2, () -> {
            assertThat(db.table("users").count()).isEqualTo(2);
            assertThat(orm.findOrFail(Book.class, 1L).title()).isEqualTo("Emma");
        });
    }

    @Test
    void mockDataAndLoggingLoadAndTheWebDoesNot(@Autowired ApplicationContext context) {
        assertThat(context.getBeanNamesForType(Factories.class)).hasSize(1);
        assertThat(context.getBeanNamesForType(Logs.class)).hasSize(1);
        assertThat(context.getBeanNamesForType(Wires.class)).isEmpty();
    }
}
