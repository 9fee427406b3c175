package dev.tendril.sql.migration;

import dev.tendril.sql.Db;
import dev.tendril.sql.internal.jdbc.Sequences;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;

/** Runs seeders, under the same lock as migrations. The methods return the names of those that they ran. */
public final class Seeders {

    private static final Log LOGGER = LogFactory.getLog(Seeders.class);

    private final History history;
    private final MigrationLock lock;
    private final Map<String, Seeder> seeders;
    private final boolean allowed;

    /** Where seeding is not allowed, every run is refused. */
    public Seeders(Migrator migrator, Collection<? extends Seeder> seeders, boolean allowed) {
        for (Seeder seeder : seeders) {
            String wanted = StepNames.dataSource(seeder);
            if (!wanted.equals(ForDataSource.DEFAULT) && !wanted.equals(migrator.dataSource())) {
                throw new MigrationException(
                        "The seeder '" + seeder.name() + "' is marked for the data source '" + wanted
                                + "', but would be given '" + migrator.dataSource() + "'.",
                        "Remove @ForDataSource, and inject that data source's Db into the seeder.");
            }
        }
        List<Seeder> sorted = new ArrayList<>(seeders);
        sorted.sort(Comparator.comparing(Seeder::name, StepNames.NATURAL_ORDER));
        AnnotationAwareOrderComparator.sort(sorted);
        this.history = migrator.history().ofSeeders();
        this.lock = migrator.lock();
        this.seeders = StepNames.index(sorted, Seeder::name);
        this.allowed = allowed;
    }

    public boolean isAllowed() {
        return allowed;
    }

    /** Runs the seeders that have not run on this database. */
    public List<String> runPending() {
        return run(() -> {
            Set<String> ran =
                    history.entries().stream().map(History.Entry::name).collect(Collectors.toSet());
            return seeders.keySet().stream().filter(name -> !ran.contains(name)).toList();
        });
    }

    /** Runs one seeder, even if it has run before. */
    public List<String> run(String name) {
        if (!seeders.containsKey(name)) {
            throw new MigrationException("There is no seeder '" + name + "'.", "Use one of " + seeders.keySet() + ".");
        }
        return run(() -> List.of(name));
    }

    private List<String> run(Supplier<List<String>> choice) {
        if (!allowed) {
            throw new MigrationException(
                    "Seeding is not allowed here.",
                    "Set tendril.sql.seeders.enabled, or list an active profile in tendril.sql.seeders.profiles.");
        }
        return seeders.isEmpty()
                ? List.of()
                : lock.holding(() -> {
                    history.create();
                    List<String> names = choice.get();
                    names.forEach(this::seed);
                    return names;
                });
    }

    private void seed(String name) {
        LOGGER.info("Seeding " + name);
        Db db = history.db();
        try {
            db.transaction(() -> {
                Objects.requireNonNull(seeders.get(name)).run(db);
                new Sequences(db.internal()).catchUpAll();
                history.record(name, 1, true, null);
            });
        } catch (RuntimeException ex) {
            throw new MigrationException(
                    "The seeder '" + name + "' failed and was rolled back: " + ex.getMessage(),
                    "Fix it and run it again.",
                    ex);
        }
    }
}
