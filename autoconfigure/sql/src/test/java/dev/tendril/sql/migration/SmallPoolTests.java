package dev.tendril.sql.migration;

import static dev.tendril.sql.migration.Steps.creating;
import static dev.tendril.sql.migration.Steps.running;
import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.sql.Db;
import dev.tendril.sql.schema.Schema;
import dev.tendril.sql.schema.SmallPools;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class SmallPoolTests {

    @DatabaseTest
    void oneConnectionIsEnough(ScratchDatabase database) {
        migrateAndSeed(database, true);
    }

    @DatabaseTest
    void autoCommitMayBeOff(ScratchDatabase database) {
        migrateAndSeed(database, false);
    }

    @DatabaseTest
    void aNodeThatWaitsSaysSo(ScratchDatabase database, CapturedOutput output) {
        try (HikariDataSource first = SmallPools.ofOne(database);
                HikariDataSource second = SmallPools.ofOne(database)) {
            Migrator waiting = Migrator.of(Db.of(second), List.of(creating("V2", "notes")))
                    .withLockTimeout(Duration.ofMillis(200));
            AtomicReference<Throwable> refusal = new AtomicReference<>();
            Migration holding = running("V1", (schema, db) -> {
                schema.create("tags", t -> t.id());
                refusal.set(CompletableFuture.supplyAsync(waiting::migrate)
                        .handle((ran, failure) -> failure)
                        .join());
            });
            Migrator.of(Db.of(first), List.of(holding)).migrate();
            assertThat(refusal.get()).hasMessageContaining("lock-timeout");
            assertThat(waiting.migrate()).containsExactly("V2");
            assertThat(output.getAll()).containsOnlyOnce("Waiting for the migration lock");
        }
    }

    private static void migrateAndSeed(ScratchDatabase database, boolean autoCommit) {
        Db witness = Db.of(database.dataSource());
        try (HikariDataSource pool = SmallPools.ofOne(database)) {
            pool.setAutoCommit(autoCommit);
            Db injected = Db.of(pool);
            Migrator migrator =
                    Migrator.of(Db.of(pool), List.of(creating("V1", "notes"), running("V2", (schema, db) -> {
                        db.table("notes").insert(Map.of("text", "migrated"));
                        schema.alter("notes", t -> t.string("text", 20).change());
                    })));
            assertThat(migrator.dryRun()).contains("create table");
            migrator.migrate();
            Seeder seeder = new MigratorTests.Notes(
                    "notes", db -> injected.table("notes").insert(Map.of("text", "seeded")));
            new Seeders(migrator, List.of(seeder), true).runPending();
            assertThat(witness.table("notes").orderBy("id").values("text", String.class))
                    .containsExactly("migrated", "seeded");
            assertThat(witness.table("tendril_migrations").count()).isEqualTo(2);
            Schema.of(injected).rename("notes", "memos");
            assertThat(Schema.of(witness).hasTable("memos")).isTrue();
            Schema.of(injected).rename("memos", "notes");
            assertThat(migrator.reset()).hasSize(2);
            assertThat(Schema.of(witness).hasTable("notes")).isFalse();
        }
    }
}
