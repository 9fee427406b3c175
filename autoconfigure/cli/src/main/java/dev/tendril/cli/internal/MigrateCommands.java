package dev.tendril.cli.internal;

import dev.tendril.sql.migration.ForDataSource;
import dev.tendril.sql.migration.MigrationStatus;
import dev.tendril.sql.migration.Migrator;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "migrate",
        description = "Applies, undoes and lists migrations.",
        subcommands = {
            MigrateCommands.Up.class,
            MigrateCommands.Down.class,
            MigrateCommands.Refresh.class,
            MigrateCommands.Status.class,
            MigrateCommands.DryRun.class,
            MigrateCommands.Repair.class
        })
final class MigrateCommands {

    private abstract static class OnMigrator extends Task {

        @Option(
                names = "--data-source",
                paramLabel = "NAME",
                description = "Works on this data source alone. The main one is 'default'.")
        @Nullable
        String dataSource;

        @Override
        final Needs needs() {
            return Needs.BEANS;
        }

        @Override
        final void run(Setting setting) throws IOException {
            Map<String, Migrator> others = new TreeMap<>();
            setting.beans().getBeansOfType(Migrator.class).values().stream()
                    .filter(migrator -> !migrator.dataSource().equals(ForDataSource.DEFAULT))
                    .forEach(migrator -> others.put(migrator.dataSource(), migrator));
            List<Migrator> chosen = choose(setting, others);
            for (Migrator migrator : chosen) {
                if (chosen.size() > 1) {
                    setting.terminal().out().println("-- Data source: " + migrator.dataSource());
                }
                run(migrator, setting.terminal());
            }
        }

        /** Whether, with no data source named, it works on all of them. What can lose data does not. */
        boolean coversAll() {
            return false;
        }

        abstract void run(Migrator migrator, Terminal terminal) throws IOException;

        private List<Migrator> choose(Setting setting, Map<String, Migrator> others) {
            if (dataSource != null && !dataSource.equals(ForDataSource.DEFAULT)) {
                Migrator named = others.get(dataSource);
                Assert.state(
                        named != null,
                        () -> "There is no data source '" + dataSource + "'. Besides 'default', there are "
                                + others.keySet() + ".");
                return List.of(named);
            }
            boolean all = dataSource == null && coversAll();
            List<Migrator> mains = setting.beans().getBeansOfType(Migrator.class).values().stream()
                    .filter(migrator -> migrator.dataSource().equals(ForDataSource.DEFAULT))
                    .toList();
            Assert.state(
                    !mains.isEmpty() || all || others.isEmpty(),
                    () -> "There is no main data source. Name one of " + others.keySet() + " with --data-source.");
            List<Migrator> chosen = new ArrayList<>();
            if (!mains.isEmpty() || others.isEmpty()) {
                chosen.add(mains.size() == 1 ? mains.get(0) : setting.bean(Migrator.class, "sql"));
            }
            if (all) {
                chosen.addAll(others.values());
            }
            return chosen;
        }
    }

    private abstract static class OnEveryMigrator extends OnMigrator {

        @Override
        final boolean coversAll() {
            return true;
        }
    }

    @Command(name = "up", description = "Applies the pending migrations.")
    static final class Up extends OnEveryMigrator {

        @Option(names = "--dry-run", description = "Prints the SQL instead.")
        boolean dry;

        @Override
        void run(Migrator migrator, Terminal terminal) {
            if (dry) {
                terminal.out().print(migrator.dryRun());
            } else {
                list(terminal, "Applied", migrator.migrate());
            }
        }
    }

    @Command(name = "dry-run", description = "Prints the SQL of the pending migrations, and changes nothing.")
    static final class DryRun extends OnEveryMigrator {

        @Override
        void run(Migrator migrator, Terminal terminal) {
            terminal.out().print(migrator.dryRun());
        }
    }

    @Command(name = "down", description = "Undoes the last batch. It asks first.")
    static final class Down extends OnMigrator {

        static final class Extent {

            @Option(names = "--step", paramLabel = "N", description = "Undoes the last N migrations instead.")
            @Nullable
            Integer steps;

            @Option(names = "--all", description = "Undoes every migration.")
            boolean all;
        }

        @ArgGroup
        Extent extent = new Extent();

        @Option(names = "--force", description = "Does not ask.")
        boolean force;

        @Override
        void run(Migrator migrator, Terminal terminal) throws IOException {
            List<MigrationStatus> ran = migrator.status().stream()
                    .filter(each -> each.state() != MigrationStatus.State.PENDING)
                    .toList();
            Integer steps = extent.steps;
            Assert.isTrue(steps == null || steps > 0, "--step must be at least 1.");
            long count = extent.all
                    ? ran.size()
                    : steps != null
                            ? Math.min(steps, ran.size())
                            : ran.stream()
                                    .filter(each -> each.batch()
                                            == ran.get(ran.size() - 1).batch())
                                    .count();
            if (count > 0) {
                terminal.confirm(
                        "Undo "
                                + ran.stream()
                                        .skip(ran.size() - count)
                                        .map(MigrationStatus::name)
                                        .toList() + "? Their data is lost.",
                        force);
            }
            list(terminal, "Undid", count == 0 ? List.of() : migrator.rollback((int) count));
        }
    }

    @Command(name = "refresh", description = "Undoes every migration, then applies them all. It asks first.")
    static final class Refresh extends OnMigrator {

        @Option(names = "--force", description = "Does not ask.")
        boolean force;

        @Override
        void run(Migrator migrator, Terminal terminal) throws IOException {
            terminal.confirm("Undo every migration and apply them again? All their data is lost.", force);
            list(terminal, "Applied", migrator.refresh());
        }
    }

    @Command(name = "status", description = "Lists the migrations.")
    static final class Status extends OnEveryMigrator {

        @Override
        void run(Migrator migrator, Terminal terminal) {
            terminal.table(
                    List.of("Migration", "State", "Batch", "Ran at"),
                    migrator.status().stream()
                            .map(each -> List.of(
                                    each.name(),
                                    each.state().name().toLowerCase(Locale.ROOT),
                                    each.batch() == 0 ? "" : String.valueOf(each.batch()),
                                    each.ranAt() == null
                                            ? ""
                                            : each.ranAt()
                                                    .truncatedTo(ChronoUnit.SECONDS)
                                                    .toString()))
                            .toList());
        }
    }

    @Command(
            name = "repair",
            description = "Clears the mark on a failed migration, once you have put the database right.")
    static final class Repair extends OnMigrator {

        enum Outcome {
            APPLIED,
            UNDONE
        }

        @Parameters(index = "0", paramLabel = "NAME", description = "The migration.")
        String name = "";

        @Parameters(
                index = "1",
                paramLabel = "applied|undone",
                description = "Whether all of its changes are now in place, or none.")
        Outcome outcome = Outcome.UNDONE;

        @Override
        void run(Migrator migrator, Terminal terminal) {
            migrator.repair(name, outcome == Outcome.APPLIED);
            terminal.out().println("Repaired " + name);
        }
    }

    static void list(Terminal terminal, String verb, List<String> names) {
        names.forEach(name -> terminal.out().println(verb + " " + name));
        if (names.isEmpty()) {
            terminal.out().println("There was nothing to do.");
        }
    }
}
