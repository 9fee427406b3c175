package dev.tendril.sql.migration;

import static dev.tendril.sql.migration.Steps.creating;
import static dev.tendril.sql.migration.Steps.running;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.sql.Db;
import dev.tendril.sql.migration.MigrationStatus.State;
import dev.tendril.sql.schema.Blueprint;
import dev.tendril.sql.schema.Schema;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;

class MigratorTests {

    static class V1OneWay implements Migration {

        @Override
        public void up(Schema schema, Db db) {
            schema.create("kept", Blueprint::id);
        }
    }

    record Notes(String name, Consumer<Db> work) implements Seeder {

        @Override
        public void run(Db db) {
            work.accept(db);
        }
    }

    private final Migration first = creating("V2_notes", "notes");
    private final Migration second = creating("V10_tags", "tags");
    private final Migration third = creating("V11_links", "links");
    private Db db;
    private Schema schema;

    @BeforeEach
    void open(ScratchDatabase database) {
        db = Db.of(database.dataSource());
        schema = Schema.of(db);
    }

    @DatabaseTest
    void migratesInBatchesAndRollsBack() {
        assertThat(migrator(first).migrate()).containsExactly("V2_notes");
        Migrator migrator = migrator(third, second, first);
        assertThat(migrator.status())
                .extracting(MigrationStatus::state)
                .containsExactly(State.APPLIED, State.PENDING, State.PENDING);
        assertThat(migrator.migrate()).containsExactly("V10_tags", "V11_links");
        assertThat(migrator.migrate()).isEmpty();
        assertThat(migrator.status()).extracting(MigrationStatus::batch).containsExactly(1, 2, 2);
        assertThat(migrator.rollback()).containsExactly("V11_links", "V10_tags");
        assertThat(schema.hasTable("tags")).isFalse();
        migrator.migrate();
        assertThat(migrator.rollback(1)).containsExactly("V11_links");
        db.table("notes").insert(Map.of("text", "a"));
        assertThat(migrator.refresh()).containsExactly("V2_notes", "V10_tags", "V11_links");
        assertThat(db.table("notes").count()).isZero();
        assertThat(migrator.reset()).hasSize(3);
        assertThat(schema.hasTable("notes")).isFalse();
    }

    @DatabaseTest
    void aRollbackThatCannotFinishDoesNotStart() {
        migrator(new V1OneWay(), first).migrate();
        assertThatThrownBy(migrator(new V1OneWay(), first)::rollback)
                .hasMessageContaining("'V1OneWay' has no down method");
        assertThatThrownBy(migrator(first)::reset).hasMessageContaining("'V1OneWay' is in the history");
        assertThat(migrator(first).status())
                .extracting(MigrationStatus::state)
                .containsExactly(State.MISSING, State.APPLIED);
        assertThatThrownBy(() -> migrator(first, first)).hasMessageContaining("taken");
    }

    @DatabaseTest
    void aDryRunChangesNothing() {
        Migration fill = running("V3_fill", (s, d) -> {
            d.table("notes")
                    .insertGetId(Map.of("text", "it's " + d.table("notes").count()));
            s.alter("notes", t -> t.text("text").change());
        });
        assertThat(migrator(first, fill).dryRun()).contains("-- V2_notes", "create table", "'it''s 0'");
        assertThat(schema.hasTable("notes")).isFalse();
        assertThat(schema.hasTable("tendril_migrations")).isFalse();
    }

    @DatabaseTest({Engine.POSTGRESQL, Engine.SQLITE})
    void aFailureIsRolledBackWhereDdlIsTransactional() {
        assertThatThrownBy(migrator(first, broken())::migrate)
                .hasMessageContaining("'V10_tags' failed")
                .hasMessageContaining("rolled back");
        assertThat(schema.hasTable("tags")).isFalse();
        assertThat(migrator(first, second).migrate()).containsExactly("V10_tags");
    }

    @DatabaseTest({Engine.MARIADB, Engine.MYSQL, Engine.H2})
    void elsewhereAFailureBlocksUntilRepaired() {
        assertThatThrownBy(migrator(first, broken())::migrate)
                .message()
                .contains("did apply")
                .containsIgnoringCase("create table")
                .containsIgnoringCase("tags");
        Migrator fixed = migrator(first, second, third);
        assertThat(fixed.status())
                .extracting(MigrationStatus::state)
                .containsExactly(State.APPLIED, State.FAILED, State.PENDING);
        assertThatThrownBy(fixed::migrate)
                .hasMessageContaining("has not been repaired")
                .hasMessageContaining("create table");
        assertThatThrownBy(fixed::rollback).hasMessageContaining("has not been repaired");
        schema.drop("tags");
        fixed.repair("V10_tags", false);
        assertThatThrownBy(migrator(first, broken())::migrate).hasMessageContaining("marked failed");
        fixed.repair("V10_tags", true);
        assertThat(fixed.migrate()).containsExactly("V11_links");
    }

    @DatabaseTest
    void alteringAParentKeepsItsChildren() {
        migrator(
                        first,
                        running("V3", (s, d) -> {
                            s.create(
                                    "lines",
                                    t -> t.foreignId("note_id")
                                            .references("notes")
                                            .cascadeOnDelete());
                            d.table("lines")
                                    .insert(Map.of("note_id", d.table("notes").insertGetId(Map.of("text", "a"))));
                        }),
                        running(
                                "V4",
                                (s, d) -> s.alter(
                                        "notes", t -> t.text("text").nullable().change())))
                .migrate();
        assertThat(db.table("lines").count()).isEqualTo(1);
        db.table("notes").delete();
        assertThat(db.table("lines").count()).isZero();
    }

    @DatabaseTest
    void theWaitForAnotherMigratorIsBounded() {
        Migrator impatient = migrator(first).withLockTimeout(Duration.ofMillis(100));
        AtomicReference<Throwable> refusal = new AtomicReference<>();
        migrator(running(
                        "V1",
                        (s, d) -> refusal.set(CompletableFuture.supplyAsync(impatient::migrate)
                                .handle((ran, failure) -> failure)
                                .join())))
                .migrate();
        assertThat(refusal.get()).hasMessageContaining("lock-timeout");
    }

    @DatabaseTest
    void aNewerHistoryFormatIsRefused() {
        migrator(first).migrate();
        db.table("tendril_migrations").increment("format_version");
        assertThatThrownBy(migrator(first)::migrate).hasMessageContaining("newer release");
    }

    @DatabaseTest
    void seedersRunOnceAndLeaveTheNextIdFree() {
        Migrator migrator = migrator(first);
        migrator.migrate();
        Seeders seeders = new Seeders(
                migrator,
                List.of(new Notes("notes", d -> d.execute("insert into notes values (1, 'a'), (7, 'b')"))),
                true);
        assertThat(seeders.runPending()).containsExactly("notes");
        assertThat(seeders.runPending()).isEmpty();
        assertThat(db.table("notes").insertGetId(Map.of("text", "c"))).isEqualTo(8);
        migrator.refresh();
        assertThat(seeders.runPending()).containsExactly("notes");
    }

    @DatabaseTest
    void aFailedSeederLeavesNothing() {
        migrator(first).migrate();
        Seeder failing = new Notes("notes", d -> {
            d.table("notes").insert(Map.of("id", 5, "text", "a"));
            throw new IllegalStateException("out of ideas");
        });
        assertThatThrownBy(new Seeders(migrator(first), List.of(failing), true)::runPending)
                .hasMessageContaining("out of ideas");
        assertThatThrownBy(() -> new Seeders(migrator(first), List.of(failing), false).run("notes"))
                .hasMessageContaining("not allowed");
        assertThat(db.table("notes").count()).isZero();
    }

    private Migration broken() {
        return running("V10_tags", (s, d) -> {
            second.up(s, d);
            d.execute("insert into nowhere values (1)");
        });
    }

    private Migrator migrator(Migration... migrations) {
        return Migrator.of(db, List.of(migrations));
    }
}
