package dev.tendril.sql.migration;

import dev.tendril.sql.Db;

/**
 * Fills a database with sample data. Declare it as a bean; it may inject any other. Where seeding is allowed, each
 * seeder runs once, in a transaction, in {@code @Order} and then by name.
 */
public interface Seeder {

    void run(Db db);

    /** The name in the history: by default the simple class name. */
    default String name() {
        return StepNames.of(this);
    }
}
