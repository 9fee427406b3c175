package dev.tendril.sql.internal.ddl;

import dev.tendril.sql.UnsupportedFeatureException;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.tree.Source;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How one database changes its tables, and keeps two processes from migrating at once. Each is listed in {@code META-INF/services}. */
public interface SchemaDialect {

    /** A lock that is held. */
    interface Lock extends AutoCloseable {

        @Override
        void close() throws SQLException, IOException;
    }

    static SchemaDialect of(Database database) {
        String product = database.dialect().product();
        return ServiceLoader.load(SchemaDialect.class, SchemaDialect.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get)
                .filter(each -> each.serves(database.dialect()))
                .findFirst()
                .orElseThrow(() -> new UnsupportedFeatureException(product, "the schema builder", "Use db.execute."));
    }

    /** A lock that two SQL functions take and release by a key. Null if another process has it. */
    static @Nullable Lock named(Database database, String lock, String unlock, Object key) {
        return ask(database, lock, key) ? () -> ask(database, unlock, key) : null;
    }

    private static boolean ask(Database database, String call, Object key) {
        return database.list(new Sql("select " + call, Arrays.asList(key)), Rows.of((row, number) -> row.getBoolean(1)))
                .get(0);
    }

    boolean serves(Dialect dialect);

    TableEditor editor(Database database, Source.Table table);

    TableRules rules(Database database, Source.Table table);

    /** Takes the migration lock for a history table, in a form that ends with its holder. Null if another process has it. */
    @Nullable
    Lock tryLock(Database database, String history) throws SQLException, IOException;

    /** Runs work that changes tables in one transaction. */
    default <T> T inTransaction(Database database, Supplier<T> work) {
        return database.transactions().atomically(work);
    }
}
