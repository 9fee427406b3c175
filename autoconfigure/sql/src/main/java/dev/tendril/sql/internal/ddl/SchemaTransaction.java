package dev.tendril.sql.internal.ddl;

import dev.tendril.sql.internal.jdbc.Database;
import java.util.function.Supplier;

/** A transaction for changing tables. */
public record SchemaTransaction(Database database) {

    public <T> T run(Supplier<T> work) {
        try {
            return SchemaDialect.of(database).inTransaction(database, work);
        } finally {
            // A rollback also undoes what the catalog learnt meanwhile.
            database.catalog().forget();
        }
    }
}
