package dev.tendril.cli.internal;

import dev.tendril.sql.migration.MigrationStatus;
import dev.tendril.sql.migration.Migrator;
import dev.tendril.sql.migration.Seeders;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "seed", description = "Runs the seeders that have not run, where seeding is allowed.")
final class SeedCommand extends Task {

    @Parameters(
            arity = "0..1",
            paramLabel = "NAME",
            description = "Runs this seeder alone, even if it has run before. It asks first.")
    @Nullable
    String name;

    @Option(names = "--force", description = "Does not ask.")
    boolean force;

    @Override
    Needs needs() {
        return Needs.BEANS;
    }

    @Override
    void run(Setting setting) throws IOException {
        boolean pending = setting.bean(Migrator.class, "sql").status().stream()
                .anyMatch(each -> each.state() == MigrationStatus.State.PENDING);
        Assert.state(!pending, "Some migrations are pending. Run 'tendril migrate up' first.");
        Seeders seeders = setting.bean(Seeders.class, "sql");
        if (name != null && seeders.isAllowed()) {
            setting.terminal().confirm("Run " + name + ", even if it has run before?", force);
        }
        MigrateCommands.list(
                setting.terminal(),
                "Ran",
                name == null || !seeders.isAllowed() ? seeders.runPending() : seeders.run(name));
    }
}
