package dev.tendril.sql.autoconfigure;

import dev.tendril.sql.Db;
import dev.tendril.sql.migration.ForDataSource;
import dev.tendril.sql.migration.Migration;
import dev.tendril.sql.migration.Migrator;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.Assert;

/** Makes the migrator of each data source, once the settings and the migrations' marks are seen to agree. */
record Migrators(ListableBeanFactory beans, SqlProperties.Migrating settings) {

    static final String PREFIX = "tendril.sql.migrations.data-sources";

    static String beanName(String dataSource) {
        return dataSource + "Migrator";
    }

    Migrator main(Db db) {
        // The others' settings are checked first, so that no database changes while one of them is wrong.
        settings.dataSources().keySet().stream()
                .map(Migrators::beanName)
                .filter(beans::containsBean)
                .forEach(beans::getBean);
        return migrator(ForDataSource.DEFAULT, db);
    }

    Migrator named(String name) {
        Db main = mainDb();
        Assert.state(
                main != null || migrations(ForDataSource.DEFAULT).isEmpty(),
                "Some migrations have no @ForDataSource, and there is no main data source to run them on."
                        + " Mark them, or make one data source @Primary.");
        DataSource dataSource = dataSource(name);
        Db db = main == null ? Db.of(dataSource) : main.on(dataSource);
        if (main != null) {
            requireApart(name, db, ForDataSource.DEFAULT, main);
        }
        for (String other : new TreeSet<>(settings.dataSources().keySet()).headSet(name)) {
            requireApart(name, db, other, Db.of(dataSource(other)));
        }
        return migrator(name, db);
    }

    private Migrator migrator(String name, Db db) {
        return Migrator.of(name, db, migrations(name))
                .withTable(table(name))
                .withLockTimeout(settings.lockTimeout())
                .withClock(beans.getBeanProvider(Clock.class).getIfUnique(Clock::systemUTC));
    }

    private List<Migration> migrations(String name) {
        List<Migration> all = beans.getBeanProvider(Migration.class).stream().toList();
        for (Migration migration : all) {
            String wanted = Migrator.dataSourceOf(migration);
            Assert.state(
                    wanted.equals(ForDataSource.DEFAULT)
                            || settings.dataSources().containsKey(wanted),
                    () -> "The migration '" + migration.name() + "' is for the data source '" + wanted
                            + "', which is not among " + settings.dataSources().keySet() + ". Set " + PREFIX + "."
                            + wanted + ".bean.");
        }
        return all.stream()
                .filter(migration -> Migrator.dataSourceOf(migration).equals(name))
                .toList();
    }

    private @Nullable Db mainDb() {
        return beans.containsBean(SqlAutoConfiguration.MIGRATION_DB)
                ? beans.getBean(SqlAutoConfiguration.MIGRATION_DB, Db.class)
                : null;
    }

    private DataSource dataSource(String name) {
        String bean = Objects.requireNonNull(settings.dataSources().get(name)).bean();
        Assert.state(
                beans.containsBean(bean) && beans.isTypeMatch(bean, DataSource.class),
                () -> PREFIX + "." + name + ".bean is '" + bean + "', but the DataSource beans are "
                        + Arrays.toString(beans.getBeanNamesForType(DataSource.class)) + ".");
        return beans.getBean(bean, DataSource.class);
    }

    private String table(String name) {
        SqlProperties.MigratedDataSource own = settings.dataSources().get(name);
        return own == null || own.table() == null ? settings.table() : own.table();
    }

    /** One history for two names is what a copied URL leads to, or a second data source that displaced Boot's. */
    private void requireApart(String name, Db db, String otherName, Db other) {
        Assert.state(
                !table(name).equalsIgnoreCase(table(otherName)) || !place(db).equals(place(other)),
                () -> "The data sources '" + name + "' and '" + otherName + "' are the same database. Check their URLs,"
                        + " and declare a second DataSource with @Bean(defaultCandidate = false). If they are meant to"
                        + " share it, set " + PREFIX + "." + name + ".table.");
    }

    private static List<String> place(Db db) {
        return db.internal()
                .withConnection(
                        "identifying the database",
                        connection -> List.of(
                                String.valueOf(connection.getMetaData().getURL())
                                        .replaceFirst("\\?.*", ""),
                                String.valueOf(connection.getCatalog()),
                                String.valueOf(connection.getSchema())));
    }
}
