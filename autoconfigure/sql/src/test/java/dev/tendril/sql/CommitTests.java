package dev.tendril.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.ScratchDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** A write is committed by its transaction or else at once, whoever began that and whatever the pool says of auto-commit. */
class CommitTests {

    private DataSource manual;
    private Db db;
    private Query notes;
    private Query committed;

    @BeforeEach
    void open(ScratchDatabase database) {
        database.execute("create table notes (id int primary key)");
        manual = database.pool(pool -> pool.setAutoCommit(false));
        db = Db.of(manual);
        notes = db.table("notes");
        committed = Db.of(database.dataSource()).table("notes").orderBy("id");
    }

    @DatabaseTest
    void outsideATransaction() {
        add(1);
        TransactionTemplate supports = new TransactionTemplate(new JdbcTransactionManager(manual));
        supports.setPropagationBehavior(TransactionDefinition.PROPAGATION_SUPPORTS);
        supports.executeWithoutResult(status -> add(2));
        assertThat(ids()).containsExactly(1, 2);
    }

    @DatabaseTest
    void inAnotherDataSourcesTransaction(ScratchDatabase database) {
        new TransactionTemplate(new JdbcTransactionManager(database.poolOf(1))).executeWithoutResult(status -> {
            add(1);
            db.transaction(() -> add(2));
            assertThatThrownBy(() -> notes.lockForUpdate().get()).hasMessageContaining("there is none");
        });
        assertThat(ids()).containsExactly(1, 2);
    }

    @DatabaseTest
    void inAListenerAfterTheTransaction() {
        db.transaction(() ->
                TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                    @Override
                    public void afterCompletion(int status) {
                        add(1);
                        db.transaction(() -> add(2));
                    }
                }));
        assertThat(ids()).containsExactly(1, 2);
    }

    @DatabaseTest
    void aTransactionThatOthersManageStaysTheirs() throws SQLException {
        new TransactionTemplate(new JdbcTransactionManager(manual)).executeWithoutResult(status -> {
            Db.of(new TransactionAwareDataSourceProxy(manual)).table("notes").insert(Map.of("id", 1));
            status.setRollbackOnly();
        });
        try (Connection connection = manual.getConnection()) {
            Db.of(new SingleConnectionDataSource(connection, true))
                    .table("notes")
                    .insert(Map.of("id", 2));
            connection.rollback();
        }
        assertThat(ids()).isEmpty();
    }

    @DatabaseTest
    void aFailureUnderASavepointDoesNotDoomTheRest() {
        TransactionTemplate bean = new TransactionTemplate(new JdbcTransactionManager(manual));
        db.transaction(() -> {
            add(1);
            assertThatThrownBy(() -> db.transaction(() -> bean.executeWithoutResult(status -> {
                        add(2);
                        throw new IllegalStateException("refused");
                    })))
                    .hasMessage("refused");
            add(3);
        });
        assertThat(ids()).containsExactly(1, 3);
    }

    @DatabaseTest
    void aSavepointDoesNotLiftAnEarlierDoom() {
        TransactionTemplate bean = new TransactionTemplate(new JdbcTransactionManager(manual));
        assertThatThrownBy(() -> db.transaction(() -> {
                    add(1);
                    bean.executeWithoutResult(TransactionStatus::setRollbackOnly);
                    assertThatThrownBy(() -> db.transaction(() -> add(1))).isInstanceOf(DuplicateKeyException.class);
                }))
                .isInstanceOf(UnexpectedRollbackException.class);
        assertThat(ids()).isEmpty();
    }

    private void add(int id) {
        notes.insert(Map.of("id", id));
    }

    private List<Integer> ids() {
        return committed.values("id", Integer.class);
    }
}
