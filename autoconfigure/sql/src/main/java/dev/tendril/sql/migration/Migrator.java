package dev.tendril.sql.migration;

import dev.tendril.sql.Db;
import dev.tendril.sql.internal.jdbc.Journal;
import dev.tendril.sql.internal.jdbc.Sequences;
import dev.tendril.sql.internal.tree.Names;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.schema.Schema;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.util.ClassUtils;

/**
 * Applies and undoes migrations. Processes that share a database take turns, so each migration is applied once. The
 * methods that change something return the names of the migrations that they ran, in order.
 */
public final class Migrator {

    private static final Log LOGGER = LogFactory.getLog(Migrator.class);

    private final Map<String, Migration> migrations = new TreeMap<>(StepNames.NATURAL_ORDER);
    private final String dataSource;
    private final History history;
    private final MigrationLock lock;

    private Migrator(String dataSource, Map<String, Migration> migrations, History history, Duration lockTimeout) {
        this.dataSource = dataSource;
        this.migrations.putAll(migrations);
        this.history = history;
        this.lock = new MigrationLock(history.db(), history.table(), lockTimeout);
    }

    /**
     * A migrator with its history in {@code tendril_migrations}, which waits up to ten minutes for another process.
     *
     * @throws MigrationException if a migration is {@linkplain ForDataSource for another data source}
     */
    public static Migrator of(Db db, Collection<? extends Migration> migrations) {
        return of(ForDataSource.DEFAULT, db, migrations);
    }

    /**
     * A migrator for the migrations that are {@linkplain ForDataSource marked} with a data source's name.
     *
     * @throws MigrationException if one is not
     */
    public static Migrator of(String dataSource, Db db, Collection<? extends Migration> migrations) {
        for (Migration migration : migrations) {
            if (!dataSourceOf(migration).equals(dataSource)) {
                throw new MigrationException(
                        "The migration '" + migration.name() + "' is for the data source '" + dataSourceOf(migration)
                                + "', not for '" + dataSource + "'.",
                        "Give each migrator only its own, as in Migrator.of(name, db, migrations).");
            }
        }
        History history = new History(db, "tendril_migrations", Clock.systemUTC());
        return new Migrator(
                dataSource, StepNames.<Migration>index(migrations, Migration::name), history, Duration.ofMinutes(10));
    }

    /** The name in a migration's {@link ForDataSource}, or else {@link ForDataSource#DEFAULT}. */
    public static String dataSourceOf(Migration migration) {
        return StepNames.dataSource(migration);
    }

    /** The name of the data source whose migrations this runs. */
    public String dataSource() {
        return dataSource;
    }

    public Migrator withTable(String table) {
        Names.table(table);
        return new Migrator(dataSource, migrations, new History(history.db(), table, history.clock()), lock.timeout());
    }

    public Migrator withLockTimeout(Duration timeout) {
        return new Migrator(dataSource, migrations, history, timeout);
    }

    public Migrator withClock(Clock clock) {
        return new Migrator(dataSource, migrations, new History(history.db(), history.table(), clock), lock.timeout());
    }

    /** Applies the pending migrations as one batch. With no migrations at all, it does not touch the database. */
    public List<String> migrate() {
        return migrations.isEmpty() ? List.of() : lock.holding(this::applyPending);
    }

    /** Undoes the last batch. */
    public List<String> rollback() {
        return lock.holding(() -> {
            List<History.Entry> entries = soundEntries();
            return undo(entries.stream()
                    .filter(entry -> entry.batch() == lastBatch(entries))
                    .toList());
        });
    }

    /** Undoes the last few migrations, whatever their batches. */
    public List<String> rollback(int steps) {
        Select.atLeast(1, steps, "number of steps");
        return lock.holding(() -> {
            List<History.Entry> entries = soundEntries();
            return undo(entries.subList(Math.max(0, entries.size() - steps), entries.size()));
        });
    }

    /** Undoes every migration. Seeders then count as not having run. */
    public List<String> reset() {
        return lock.holding(() -> undo(soundEntries()));
    }

    /** Undoes every migration, then applies them all. */
    public List<String> refresh() {
        return lock.holding(() -> {
            undo(soundEntries());
            return applyPending();
        });
    }

    /** Those that ran, in that order, then the pending ones. */
    public List<MigrationStatus> status() {
        List<History.Entry> entries = history.entries();
        List<MigrationStatus> status = new ArrayList<>();
        for (History.Entry entry : entries) {
            MigrationStatus.State known = migrations.containsKey(entry.name())
                    ? MigrationStatus.State.APPLIED
                    : MigrationStatus.State.MISSING;
            status.add(new MigrationStatus(
                    entry.name(),
                    entry.finished() ? known : MigrationStatus.State.FAILED,
                    entry.batch(),
                    entry.ranAt()));
        }
        pending(entries).forEach(name -> status.add(new MigrationStatus(name, MigrationStatus.State.PENDING, 0, null)));
        return status;
    }

    /** Logs and returns the SQL that {@link #migrate()} would run, and changes nothing. Reads see the database as it is now. */
    public String dryRun() {
        StringBuilder script = new StringBuilder();
        for (String name : pending(soundEntries())) {
            Journal journal = new Journal(true);
            Db dry = Db.internal(history.db().internal().writingTo(journal));
            migration(name).up(Schema.of(dry), dry);
            script.append("-- ").append(name).append('\n');
            journal.statements().forEach(sql -> script.append(sql).append(sql.startsWith("--") ? "\n" : ";\n"));
        }
        LOGGER.info(script.isEmpty() ? "No migration is pending." : "Dry run:\n" + script);
        return script.toString();
    }

    /**
     * Clears the mark on a failed migration, once the database has been put right by hand.
     *
     * @param applied true if its changes are now all in place; false if none are, so that it runs again
     */
    public void repair(String name, boolean applied) {
        lock.holding(() -> {
            History.Entry failed = history.entries().stream()
                    .filter(entry -> entry.name().equals(name) && !entry.finished())
                    .findAny()
                    .orElseThrow(() -> new MigrationException(
                            "'" + name + "' is not a failed migration.", "See status() for the names."));
            if (applied) {
                history.record(name, failed.batch(), true, null);
            } else {
                history.remove(name);
            }
            return true;
        });
    }

    History history() {
        return history;
    }

    MigrationLock lock() {
        return lock;
    }

    private List<String> applyPending() {
        history.create();
        List<History.Entry> entries = soundEntries();
        List<String> pending = pending(entries);
        pending.forEach(name -> new MigrationRun(history, name, migration(name), lastBatch(entries) + 1, true).run());
        if (!pending.isEmpty()) {
            new Sequences(history.db().internal()).catchUpAll();
        }
        return pending;
    }

    private List<String> undo(List<History.Entry> entries) {
        List<MigrationRun> runs = new ArrayList<>();
        entries.forEach(entry ->
                runs.add(0, new MigrationRun(history, entry.name(), reversible(entry.name()), entry.batch(), false)));
        runs.forEach(MigrationRun::run);
        if (!runs.isEmpty() && history.entries().isEmpty()) {
            Schema.of(history.db()).dropIfExists(history.ofSeeders().table());
        }
        return runs.stream().map(MigrationRun::name).toList();
    }

    private List<History.Entry> soundEntries() {
        List<History.Entry> entries = history.entries();
        for (History.Entry entry : entries) {
            if (!entry.finished()) {
                throw new MigrationException(
                        "The migration '" + entry.name() + "' failed earlier and has not been repaired. "
                                + entry.detail(),
                        MigrationRun.repairAdvice(history, entry.name()));
            }
        }
        return entries;
    }

    private List<String> pending(List<History.Entry> entries) {
        Set<String> ran = entries.stream().map(History.Entry::name).collect(Collectors.toSet());
        return migrations.keySet().stream().filter(name -> !ran.contains(name)).toList();
    }

    private Migration migration(String name) {
        Migration migration = migrations.get(name);
        if (migration == null) {
            throw new MigrationException(
                    "'" + name + "' is in the history, but no migration has that name.", "Restore its class.");
        }
        return migration;
    }

    /** Checked for all before any is undone, so that a rollback does not stop half way for a reason known at its start. */
    private Migration reversible(String name) {
        Migration migration = migration(name);
        if (ClassUtils.getMethod(ClassUtils.getUserClass(migration), "down", Schema.class, Db.class)
                        .getDeclaringClass()
                == Migration.class) {
            throw new MigrationException(
                    "The migration '" + name + "' has no down method, so nothing was rolled back.",
                    "Override down(schema, db).");
        }
        return migration;
    }

    private static int lastBatch(List<History.Entry> entries) {
        return entries.isEmpty() ? 0 : entries.get(entries.size() - 1).batch();
    }
}
