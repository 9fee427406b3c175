package dev.tendril.sql.schema;

import dev.tendril.sql.Db;
import dev.tendril.sql.internal.ddl.DdlNames;
import dev.tendril.sql.internal.ddl.SchemaDialect;
import dev.tendril.sql.internal.ddl.SchemaTransaction;
import dev.tendril.sql.internal.ddl.TableEditor;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.tree.Names;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Creates, changes and inspects tables. Each call takes effect at once. */
public final class Schema {

    private final Database database;

    private Schema(Database database) {
        this.database = database;
    }

    public static Schema of(Db db) {
        return new Schema(db.internal());
    }

    public void create(String table, Consumer<Blueprint> definition) {
        Blueprint blueprint = describe(table, definition);
        together(() -> blueprint.create(editor(table)));
    }

    /** Applies the changes in the order in which they are written. */
    public void alter(String table, Consumer<Blueprint> changes) {
        Blueprint blueprint = describe(table, changes);
        TableEditor editor = editor(table);
        together(() -> blueprint.alter(editor));
    }

    public void rename(String table, String newName) {
        onOneConnection(() -> editor(table).rename(DdlNames.checked(newName)));
    }

    /** Fails while another table has a foreign key to it. */
    public void drop(String table) {
        onOneConnection(() -> editor(table).drop(false));
    }

    public void dropIfExists(String table) {
        onOneConnection(() -> editor(table).drop(true));
    }

    public boolean hasTable(String table) {
        return database.catalog().read(Names.table(table)).exists();
    }

    public boolean hasColumn(String table, String column) {
        return database.catalog().read(Names.table(table)).column(Names.simple(column)) != null;
    }

    private Blueprint describe(String table, Consumer<Blueprint> definition) {
        Blueprint blueprint = new Blueprint(Names.table(table).name());
        definition.accept(blueprint);
        database.catalog().forget();
        return blueprint;
    }

    private void together(Runnable statements) {
        Supplier<Boolean> work = () -> {
            statements.run();
            return true;
        };
        if (database.dialect().has(Dialect.Feature.TRANSACTIONAL_DDL) && !database.isDry()) {
            new SchemaTransaction(database).run(work);
        } else {
            onOneConnection(statements);
        }
    }

    /** Settings of the session then hold from one statement to the next, and each statement commits. */
    private void onOneConnection(Runnable statements) {
        database.transactions().onOneConnection(() -> {
            statements.run();
            return true;
        });
    }

    private TableEditor editor(String name) {
        return SchemaDialect.of(database).editor(database, Names.table(name));
    }
}
