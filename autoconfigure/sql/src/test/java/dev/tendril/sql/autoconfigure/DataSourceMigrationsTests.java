package dev.tendril.sql.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.sql.Db;
import dev.tendril.sql.migration.ForDataSource;
import dev.tendril.sql.migration.Migration;
import dev.tendril.sql.migration.Migrator;
import dev.tendril.sql.migration.Seeder;
import dev.tendril.sql.schema.Blueprint;
import dev.tendril.sql.schema.Schema;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class DataSourceMigrationsTests {

    private static final String REPORTS = "tendril.sql.migrations.data-sources.reports.";

    static class V1CreateNotes implements Migration {

        @Override
        public void up(Schema schema, Db db) {
            schema.create("notes", Blueprint::id);
        }
    }

    @ForDataSource("reports")
    static class V1CreateTotals implements Migration {

        @Override
        public void up(Schema schema, Db db) {
            schema.create("totals", Blueprint::id);
        }
    }

    @ForDataSource("reports")
    static class TotalSeeder implements Seeder {

        @Override
        public void run(Db db) {
            db.table("totals").delete();
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class ReadsWhileStarting {

        @Bean
        Long viaDb(@Qualifier("reporting") Db reporting) {
            return reporting.table("totals").count();
        }

        @Bean
        Integer viaJdbc(JdbcTemplate jdbc) {
            return jdbc.queryForObject("select count(*) from totals", Integer.class);
        }

        @Bean(defaultCandidate = false)
        Db reporting(@Qualifier("reportsPool") DataSource reports) {
            return Db.of(reports);
        }

        @Bean
        JdbcTemplate jdbc(@Qualifier("reportsPool") DataSource reports) {
            return new JdbcTemplate(reports);
        }
    }

    private final String url = "jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1";
    private final DataSource reports = new DriverManagerDataSource(url, "sa", "");
    private final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    DataSourceAutoConfiguration.class,
                    SqlAutoConfiguration.class,
                    DataSourceMigrationsAutoConfiguration.class))
            .withBean(V1CreateTotals.class);

    @DatabaseTest
    void eachDatabaseGetsItsOwnBeforeItIsUsed(ScratchDatabase database) {
        beside(new DriverManagerDataSource(database.url(), database.username(), database.password()))
                .withPropertyValues(REPORTS + "bean=reportsPool")
                .withUserConfiguration(ReadsWhileStarting.class)
                .run(context -> {
                    assertThat(tables(context.getBean(Db.class))).containsExactly("notes");
                    assertThat(tables(Db.of(database.dataSource()))).containsExactly("totals");
                    assertThat(context.getBean(Migrator.class).dataSource()).isEqualTo("default");
                    assertThat(migrator(context).status()).hasSize(1);
                });
    }

    @ParameterizedTest
    @CsvSource({"tendril.sql.migrations.enabled=false", REPORTS + "enabled=false"})
    void theyCanBeLeftForLater(String setting) {
        beside(reports)
                .withPropertyValues(REPORTS + "bean=reportsPool", setting)
                .run(context -> assertThat(migrator(context).migrate()).containsExactly("V1CreateTotals"));
    }

    @ParameterizedTest
    @CsvSource({
        "tendril.sql.enabled=true, is for the data source 'reports'",
        "tendril.sql.migrations.data-sources.report.bean=reportsPool, is for the data source 'reports'",
        "tendril.sql.migrations.data-sources.default.bean=reportsPool, is the main data source",
        REPORTS + "bean=reportPool, the DataSource beans are",
        REPORTS + "bean=dataSource, are the same database",
        REPORTS + "baen=reportsPool, reports.baen",
        REPORTS + "enabled=true, must name a DataSource bean"
    })
    void aBadSettingStopsStartUp(String setting, String message) {
        beside(reports)
                .withPropertyValues(setting)
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining(message));
        assertThat(tables(Db.of(reports))).isEmpty();
    }

    @Test
    void oneDatabaseIsSharedOnlyOnPurpose() {
        ApplicationContextRunner shared = beside(reports)
                .withPropertyValues(
                        REPORTS + "bean=reportsPool", "spring.datasource.url=" + url, "spring.datasource.username=sa");
        shared.run(context -> assertThat(context).getFailure().hasStackTraceContaining("are the same database"));
        assertThat(tables(Db.of(reports))).isEmpty();
        shared.withPropertyValues(REPORTS + "table=report_migrations")
                .run(context -> assertThat(tables(context.getBean(Db.class))).containsExactly("notes", "totals"));
    }

    @Test
    void withNoMainDataSourceEveryMigrationNeedsItsMark() {
        ApplicationContextRunner equals = runner.withBean("reportsPool", DataSource.class, () -> reports)
                .withBean("otherPool", DataSource.class, () -> new DriverManagerDataSource("jdbc:h2:mem:"))
                .withPropertyValues(REPORTS + "bean=reportsPool");
        equals.withBean(V1CreateNotes.class)
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining("no main data source"));
        equals.run(context -> assertThat(tables(Db.of(reports))).containsExactly("totals"));
    }

    @Test
    void aMarkIsNeverPassedOver() {
        assertThatThrownBy(() -> Migrator.of(Db.of(reports), List.of(new V1CreateTotals())))
                .hasMessageContaining("is for the data source 'reports'");
        beside(reports)
                .withBean(TotalSeeder.class)
                .withPropertyValues(REPORTS + "bean=reportsPool", "tendril.sql.seeders.enabled=true")
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining("'TotalSeeder' is marked"));
    }

    private ApplicationContextRunner beside(DataSource second) {
        return runner.withBean(V1CreateNotes.class)
                .withBean(
                        "reportsPool",
                        DataSource.class,
                        () -> second,
                        bean -> ((AbstractBeanDefinition) bean).setDefaultCandidate(false));
    }

    private static Migrator migrator(ApplicationContext context) {
        return context.getBean("reportsMigrator", Migrator.class);
    }

    private static List<String> tables(Db db) {
        return List.of("notes", "totals").stream()
                .filter(Schema.of(db)::hasTable)
                .toList();
    }
}
