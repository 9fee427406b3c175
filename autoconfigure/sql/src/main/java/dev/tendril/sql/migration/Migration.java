package dev.tendril.sql.migration;

import dev.tendril.sql.Db;
import dev.tendril.sql.schema.Schema;

/**
 * One step in the life of a schema. Declare it as a bean. Migrations run in the order of their names, with numbers
 * compared by value: {@code V2CreatePosts} comes before {@code V10AddTags}.
 */
public interface Migration {

    void up(Schema schema, Db db);

    /** Undoes {@link #up}. A migration that does not override this cannot be rolled back. */
    default void down(Schema schema, Db db) {
        throw new MigrationException(
                "The migration '" + name() + "' has no down method.", "Override down(schema, db).");
    }

    /** The name in the history: by default the simple class name. Override it to keep the name when the class is renamed. */
    default String name() {
        return StepNames.of(this);
    }

    /** Return false for statements that refuse a transaction, such as {@code create index concurrently}. */
    default boolean transactional() {
        return true;
    }
}
