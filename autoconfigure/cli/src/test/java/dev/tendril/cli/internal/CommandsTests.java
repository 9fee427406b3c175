package dev.tendril.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.mock.Mocks;
import dev.tendril.sql.Db;
import dev.tendril.sql.migration.ForDataSource;
import dev.tendril.sql.migration.Migration;
import dev.tendril.sql.migration.Migrator;
import dev.tendril.sql.schema.Blueprint;
import dev.tendril.sql.schema.Schema;
import dev.tendril.web.secret.AppSecret;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CommandsTests extends CommandTest {

    record Creating(String name) implements Migration {

        @Override
        public void up(Schema schema, Db db) {
            schema.create(name, Blueprint::id);
        }

        @Override
        public void down(Schema schema, Db db) {
            schema.drop(name);
        }
    }

    @ForDataSource("reports")
    static class CreateTotals implements Migration {

        @Override
        public void up(Schema schema, Db db) {
            schema.create("totals", Blueprint::id);
        }

        @Override
        public void down(Schema schema, Db db) {
            schema.drop("totals");
        }
    }

    @Test
    void helpAndWrongUsageHaveTheirExitCodes() {
        assertThat(run().out()).contains("migrate", "seed", "routes", "secret", "mock", "make", "Exit codes");
        assertThat(run("make", "wire", "--help"))
                .satisfies(help ->
                        assertThat(help.code() + help.out()).startsWith("0").contains("--single-file"));
        assertThat(run("migrat"))
                .satisfies(typo ->
                        assertThat(typo.code() + typo.err()).startsWith("2").contains("tendril migrate"));
        assertThat(run("migrate").code()).isEqualTo(2);
        assertThat(run("migrate", "down", "--all", "--step=1").code()).isEqualTo(2);
        assertThat(run("migrate", "up"))
                .isEqualTo(new Outcome(
                        1, "", "The application has no Migrator. Set up the sql starter." + System.lineSeparator()));
    }

    @Test
    void aSecretIsNewEachTimeAndStrongEnough() {
        String secret = run("secret").out().strip();
        assertThat(secret).isNotEqualTo(run("secret").out().strip());
        assertThat(AppSecret.of(secret, List.of()).sign("a", "b")).isNotEmpty();
    }

    @DatabaseTest(Engine.H2)
    void whatDestroysAsksFirst(ScratchDatabase database) {
        Db db = Db.of(database.dataSource());
        beans.addBean("migrator", Migrator.of(db, List.of(new Creating("t1"), new Creating("t2"), new Creating("t3"))));
        assertThat(run("migrate", "dry-run").out())
                .isEqualTo(run("migrate", "up", "--dry-run").out())
                .contains("create table");
        assertThat(run("migrate", "up").out().lines()).containsExactly("Applied t1", "Applied t2", "Applied t3");
        db.table("t1").insert(Map.of());
        for (String answer : List.of("", "\n", "no\n")) {
            typed = answer;
            assertThat(run("migrate", "down").code() + run("migrate", "refresh").code())
                    .isEqualTo(2);
        }
        assertThat(db.table("t1").count()).isEqualTo(1);
        typed = " Yes\r\n";
        assertThat(run("migrate", "down", "--step", "1"))
                .satisfies(done -> assertThat(done.err() + done.out()).contains("Undo [t3]?", "Undid t3"));
        assertThat(run("migrate", "status").out())
                .containsPattern("t2 +applied +1 +20")
                .containsPattern("t3 +pending");
        typed = "";
        assertThat(run("migrate", "refresh", "--force").code()).isZero();
        assertThat(db.table("t1").count()).isZero();
        assertThat(run("migrate", "down", "--all", "--force").out().lines()).hasSize(3);
    }

    @DatabaseTest(Engine.H2)
    void applyingCoversEveryDataSourceAndUndoingOne(ScratchDatabase database) {
        try (ScratchDatabase second = Engine.SQLITE.createDatabase()) {
            Db reports = Db.of(second.dataSource());
            beans.addBean("reportsMigrator", Migrator.of("reports", reports, List.of(new CreateTotals())));
            assertThat(run("migrate", "down", "--force").err()).contains("Name one of [reports]");
            beans.addBean("migrator", Migrator.of(Db.of(database.dataSource()), List.of(new Creating("t1"))));
            assertThat(run("migrate", "up", "--data-source", "report").err()).contains("there are [reports]");
            assertThat(run("migrate", "up").out().lines())
                    .containsExactly(
                            "-- Data source: default", "Applied t1", "-- Data source: reports", "Applied CreateTotals");
            assertThat(run("migrate", "down", "--force").out().lines()).containsExactly("Undid t1");
            assertThat(Schema.of(reports).hasTable("totals")).isTrue();
            assertThat(run("migrate", "down", "--force", "--data-source=reports")
                            .out()
                            .lines())
                    .containsExactly("Undid CreateTotals");
        }
    }

    @DatabaseTest(Engine.H2)
    void aFailedMigrationCanBeRepaired(ScratchDatabase database) {
        database.execute("create table t1 (id int)");
        beans.addBean("migrator", Migrator.of(Db.of(database.dataSource()), List.of(new Creating("t1"))));
        assertThat(run("migrate", "up"))
                .satisfies(failed ->
                        assertThat(failed.code() + failed.err()).startsWith("1").contains("marked failed"));
        assertThat(run("migrate", "repair", "t1", "applied").code()
                        + run("migrate", "up").code())
                .isZero();
    }

    @Test
    void mockWritesAFileOnlyWhenItMayAndShowsProgress() throws IOException {
        beans.addBean("mock", Mocks.create());
        String template = Files.writeString(
                        folder.resolve("t.json"),
                        "\ufeff{\"$NUM\": 2,\r\n\"id\": \"autoincrement\"}",
                        StandardCharsets.UTF_16LE)
                .toString();
        Path csv = folder.resolve("out/rows.csv");
        assertThat(run("mock", template, "--seed=5"))
                .satisfies(done ->
                        assertThat(done.out() + done.err().strip()).isEqualTo("[{\"id\":1},{\"id\":2}]\nSeed 5"));
        assertThat(run("mock", template, "-o", csv.toString()).err()).doesNotContain("%");
        interactive = true;
        assertThat(run("mock", template, "-o", csv.toString(), "--num=300").code())
                .isEqualTo(1);
        assertThat(csv).hasContent("id\r\n1\r\n2\r\n");
        assertThat(run("mock", template, "-o", csv.toString(), "--num=300", "--force")
                        .err())
                .contains(" 50%  150 rows", "100%  300 rows");
        assertThat(csv.getParent().toFile().list()).containsExactly("rows.csv");
        assertThat(run("mock", "missing.json").err()).contains("missing.json is not a file");
    }
}
