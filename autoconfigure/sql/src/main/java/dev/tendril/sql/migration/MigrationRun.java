package dev.tendril.sql.migration;

import dev.tendril.sql.Db;
import dev.tendril.sql.internal.ddl.SchemaTransaction;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.jdbc.Journal;
import dev.tendril.sql.schema.Schema;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.core.NestedExceptionUtils;

/** Runs one migration in one direction, and keeps the history true whatever happens to it. */
record MigrationRun(History history, String name, Migration migration, int batch, boolean up) {

    private static final Log LOGGER = LogFactory.getLog(Migrator.class);
    private static final int MOST_LISTED = 200;

    void run() {
        LOGGER.info((up ? "Migrating " : "Rolling back ") + name);
        Database database = history.db().internal();
        if (migration.transactional() && database.dialect().has(Dialect.Feature.TRANSACTIONAL_DDL)) {
            inTransaction(database);
        } else {
            statementByStatement(database);
        }
    }

    static String repairAdvice(History history, String name) {
        return "Undo what applied and call migrator.repair(\"" + name
                + "\", false), or finish it by hand and call repair(\"" + name
                + "\", true). With no running application, use the command 'tendril migrate repair', or delete its row from '"
                + history.table()
                + "', or set finished to true.";
    }

    private void inTransaction(Database database) {
        try {
            new SchemaTransaction(database).run(() -> {
                apply(history.db());
                finish();
                return true;
            });
        } catch (RuntimeException ex) {
            throw new MigrationException(failure(ex) + "\nIt was rolled back.", "Fix it and run it again.", ex);
        }
    }

    /** The row is marked first, so that a process killed part of the way leaves the mark too. */
    private void statementByStatement(Database database) {
        history.record(name, batch, false, "It was interrupted, so any of its statements may have applied.");
        Journal journal = new Journal(false);
        try {
            apply(Db.internal(database.writingTo(journal)));
        } catch (RuntimeException ex) {
            String detail = applied(journal.statements());
            history.record(name, batch, false, detail);
            throw new MigrationException(
                    failure(ex) + "\nIt cannot be rolled back and is marked failed. " + detail,
                    repairAdvice(history, name),
                    ex);
        }
        finish();
    }

    private void apply(Db db) {
        if (up) {
            migration.up(Schema.of(db), db);
        } else {
            migration.down(Schema.of(db), db);
        }
    }

    private void finish() {
        if (up) {
            history.record(name, batch, true, null);
        } else {
            history.remove(name);
        }
    }

    private String failure(RuntimeException cause) {
        return (up ? "The migration '" : "The rollback of '") + name + "' failed: "
                + NestedExceptionUtils.getMostSpecificCause(cause).getMessage();
    }

    private static String applied(List<String> statements) {
        if (statements.isEmpty()) {
            return "None of its statements applied.";
        }
        String more = statements.size() > MOST_LISTED ? "\n  and " + (statements.size() - MOST_LISTED) + " more" : "";
        return statements.stream()
                .limit(MOST_LISTED)
                .collect(Collectors.joining("\n  ", "These statements did apply:\n  ", more));
    }
}
