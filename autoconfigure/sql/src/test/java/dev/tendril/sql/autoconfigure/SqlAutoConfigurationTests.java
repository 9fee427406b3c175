package dev.tendril.sql.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.Rival;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.sql.Db;
import dev.tendril.sql.ExecutedQuery;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.Query;
import dev.tendril.sql.QueryListener;
import dev.tendril.sql.QueryLog;
import dev.tendril.sql.StreamLimitException;
import dev.tendril.sql.migration.Migration;
import dev.tendril.sql.migration.MigrationStatus;
import dev.tendril.sql.migration.Migrator;
import dev.tendril.sql.migration.Seeder;
import dev.tendril.sql.schema.Schema;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.flyway.autoconfigure.FlywayAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.JdbcTemplateAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.JdbcTemplate;

@ExtendWith(OutputCaptureExtension.class)
class SqlAutoConfigurationTests {

    static class V1CreateNotes implements Migration {

        @Override
        public void up(Schema schema, Db db) {
            schema.create("notes", t -> {
                t.id();
                t.string("text");
                t.foreignId("parent_id").nullable().references("notes");
            });
        }
    }

    static class V2CopyFromFlyway implements Migration {

        @Override
        public void up(Schema schema, Db db) {
            db.table("notes").insertUsing(List.of("text"), db.table("legacy"));
        }
    }

    record NoteSeeder(Db injected) implements Seeder {

        @Override
        public void run(Db db) {
            injected.table("notes").insert(Map.of("text", "seeded"));
        }
    }

    record EarlyReader(long viaDb, long viaJdbc) {}

    @Configuration(proxyBeanMethods = false)
    static class ReadsWhileStarting {

        @Bean
        EarlyReader earlyReader(JdbcTemplate jdbc, Db db) {
            return new EarlyReader(
                    db.table("notes").count(), jdbc.queryForObject("select count(*) from notes", Long.class));
        }
    }

    private final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    DataSourceAutoConfiguration.class,
                    JdbcTemplateAutoConfiguration.class,
                    SqlAutoConfiguration.class));
    private final ApplicationContextRunner withNotes =
            runner.withBean(V1CreateNotes.class).withBean(NoteSeeder.class);

    @Test
    void aMistypedSettingStopsStartUp() {
        runner.withPropertyValues("tendril.sql.enabeld=true")
                .run(context ->
                        assertThat(context).getFailure().rootCause().hasMessageContaining("tendril.sql.enabeld"));
    }

    @Test
    void cursorsAndStreamsFollowTheSettings() {
        String old = "an-earlier-secret-of-32-characters";
        withNotes
                .withPropertyValues(
                        "tendril.secret=the-current-secret-of-32-characters",
                        "tendril.previous-secrets=" + old,
                        "tendril.sql.strict-cursors=true",
                        "tendril.sql.streams.max-open=1",
                        "tendril.sql.streams.stall-timeout=100ms")
                .run(context -> {
                    Db db = context.getBean(Db.class);
                    db.table("notes").insert(List.of(Map.of("text", "a"), Map.of("text", "b")));
                    Query ids = db.table("notes").select("id").orderBy("text");
                    String cursor = db.withCursorSecrets(List.of(old))
                            .table("notes")
                            .select("id")
                            .orderBy("text")
                            .paginateAfter(null, 1)
                            .next();
                    assertThat(ids.paginateAfter(cursor, 9).items()).containsExactly(Map.of("id", 2L));
                    assertThatThrownBy(() -> ids.paginateAfter("1.sYQ.lMQ", 9))
                            .isInstanceOf(InvalidQueryException.class);

                    Stream<?> stalled = Rival.elsewhere(ids::stream).join();
                    assertThat(ids.stream().toList()).hasSize(2);
                    assertThatThrownBy(stalled::toList).isInstanceOf(StreamLimitException.class);
                });
        runner.withPropertyValues("tendril.sql.streams.max-open=-1")
                .run(context -> assertThat(context).getFailure().rootCause().hasMessageContaining("streams.max-open"));
    }

    @DatabaseTest(Engine.MARIADB)
    void aShiftedTimestampWarnsUntilTheApplicationChooses(ScratchDatabase database, CapturedOutput output) {
        database.execute(
                "create table stamps (seen timestamp null)",
                "set time_zone = '+00:00'",
                "insert into stamps values ('2024-06-01 10:00:00')");
        ApplicationContextRunner zoned = runner.withPropertyValues(database.properties())
                .withPropertyValues("spring.datasource.hikari.connection-init-sql=set time_zone = '+02:00'");
        Function<ApplicationContext, String> read = context -> context.getBean(Db.class)
                .table("stamps")
                .value("seen", Instant.class)
                .orElseThrow()
                .toString();

        zoned.withPropertyValues("tendril.sql.legacy-timestamps=true")
                .run(context -> assertThat(read.apply(context)).isEqualTo("2024-06-01T12:00:00Z"));
        zoned.withPropertyValues("tendril.sql.legacy-timestamps=false")
                .run(context -> assertThat(read.apply(context)).isEqualTo("2024-06-01T10:00:00Z"));
        assertThat(output).doesNotContain("legacy-timestamps");
        zoned.run(context -> assertThat(read.apply(context)).isEqualTo("2024-06-01T10:00:00Z"));
        assertThat(output).contains("legacy-timestamps");
    }

    @Test
    void backsOff() {
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(SqlAutoConfiguration.class))
                .run(context -> assertThat(context).doesNotHaveBean(Db.class));
        runner.withPropertyValues("tendril.sql.enabled=false")
                .run(context -> assertThat(context).doesNotHaveBean(Db.class));
        try (ScratchDatabase other = Engine.SQLITE.createDatabase()) {
            runner.withBean("mine", Db.class, () -> Db.of(other.dataSource()))
                    .run(context ->
                            assertThat(context.getBean(Db.class).product()).isEqualTo("SQLite"));
        }
    }

    @Test
    void leavesTheDatabaseAloneWithoutMigrations() {
        runner.run(context -> assertThat(Schema.of(context.getBean(Db.class)).hasTable("tendril_migrations"))
                .isFalse());
        withNotes
                .withPropertyValues("tendril.sql.migrations.enabled=false")
                .run(context -> assertThat(context.getBean(Migrator.class).status())
                        .extracting(MigrationStatus::state)
                        .containsExactly(MigrationStatus.State.PENDING));
    }

    @Test
    void migratesAfterFlywayAndBeforeBeansThatRead() {
        runner.withUserConfiguration(ReadsWhileStarting.class)
                .withBean(V2CopyFromFlyway.class)
                .withBean(V1CreateNotes.class)
                .withConfiguration(AutoConfigurations.of(FlywayAutoConfiguration.class))
                .run(context -> assertThat(context.getBean(EarlyReader.class)).isEqualTo(new EarlyReader(1, 1)));
    }

    @ParameterizedTest
    @CsvSource({
        "spring.profiles.active=dev, 0",
        "tendril.sql.seeders.enabled=true, 1",
        "tendril.sql.seeders.profiles=default, 1",
        "tendril.sql.seeders.profiles=dev, 0"
    })
    void seedsOnlyWhereAllowed(String setting, long rows) {
        withNotes
                .withPropertyValues(setting)
                .run(context -> assertThat(
                                context.getBean(Db.class).table("notes").count())
                        .isEqualTo(rows));
    }

    @Test
    void sqliteEnforcesForeignKeysOnOneConnection(@TempDir Path folder) {
        withNotes
                .withPropertyValues(
                        "spring.datasource.url=jdbc:sqlite:" + folder.resolve("app.db"),
                        "spring.datasource.hikari.maximum-pool-size=1",
                        "tendril.sql.seeders.enabled=true")
                .run(context -> assertThatThrownBy(() ->
                                context.getBean(Db.class).table("notes").insert(Map.of("text", "a", "parent_id", 9)))
                        .isInstanceOf(DataIntegrityViolationException.class));
    }

    @Test
    void reportsQueriesOnEveryDataSource(CapturedOutput output) {
        List<ExecutedQuery> heard = new ArrayList<>();
        List<Observation.Context> observed = new ArrayList<>();
        ObservationRegistry registry = ObservationRegistry.create();
        registry.observationConfig().observationHandler(observed::add);
        withNotes
                .withBean("heard", QueryListener.class, () -> heard::add)
                .withBean("faulty", QueryListener.class, () -> query -> Objects.checkIndex(1, 0))
                .withBean(ObservationRegistry.class, () -> registry)
                .withPropertyValues("tendril.sql.slow-query-threshold=1ns")
                .run(context -> {
                    Db db = context.getBean(Db.class);
                    try (QueryLog log = db.startLog();
                            ScratchDatabase other = Engine.SQLITE.createDatabase()) {
                        db.table("notes").where("text", "s3cret").get();
                        assertThatThrownBy(() ->
                                        db.on(other.dataSource()).table("notes").get())
                                .hasMessageContaining("no such table");
                        assertThat(log.queries()).isEqualTo(heard).hasSize(2);
                    }
                });
        assertThat(heard.get(0).bindings()).containsExactly("s3cret");
        assertThat(heard.get(1).failure()).isInstanceOf(BadSqlGrammarException.class);
        assertThat(observed)
                .extracting(each -> each.getLowCardinalityKeyValue("db.system").getValue())
                .containsExactly("h2", "sqlite");
        assertThat(output).contains("Slow query: select * from").doesNotContain("s3cret");
    }

    @Test
    void mistakesStopStartUp() {
        runner.withPropertyValues("tendril.sql.migrations.table=a b")
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining("must be a table name"));
        runner.withBean(V2CopyFromFlyway.class).run(context -> {
            FailureAnalysis analysis = new MigrationFailureAnalyzer().analyze(context.getStartupFailure());
            assertThat(analysis.getDescription()).contains("'V2CopyFromFlyway' failed");
            assertThat(analysis.getAction()).contains("repair");
        });
    }
}
