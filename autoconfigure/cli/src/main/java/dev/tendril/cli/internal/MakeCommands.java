package dev.tendril.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import picocli.CommandLine.Command;

@Command(
        name = "make",
        description = "Writes the source of a component, a migration or a seeder.",
        subcommands = {MakeWire.class, MakeCommands.MakeMigration.class, MakeCommands.MakeSeeder.class})
final class MakeCommands {

    @Command(
            name = "migration",
            description = "Writes a migration. A name like create-posts or add-slug-to-posts also names its table.")
    static final class MakeMigration extends Scaffold {

        private static final Pattern CREATES = Pattern.compile("create_(\\w+?)(?:_table)?");
        private static final Pattern ALTERS = Pattern.compile("\\w+_(?:to|from|in|on)_(\\w+?)(?:_table)?");
        private static final String SOURCE = """
                package %s;

                import dev.tendril.sql.Db;
                import dev.tendril.sql.migration.Migration;
                import dev.tendril.sql.schema.Schema;
                import org.springframework.stereotype.Component;

                @Component
                class %s implements Migration {

                    @Override
                    public void up(Schema schema, Db db) {
                %s    }

                    @Override
                    public void down(Schema schema, Db db) {
                %s    }
                }
                """;

        @Override
        Map<Path, String> files(Setting setting) throws IOException {
            String inPackage = packageOf(setting, "migrations");
            String subject = typeName(name);
            // The time orders migrations. One with the same subject keeps its own, so that it counts as the same file.
            String type = existing(source(inPackage, subject).resolveSibling(""), subject)
                    .orElse("V"
                            + DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT)
                                    .format(LocalDateTime.now(setting.clock()))
                            + subject);
            Matcher creates = CREATES.matcher(words(subject, "_"));
            Matcher alters = ALTERS.matcher(words(subject, "_"));
            String up = "";
            String down = "";
            if (creates.matches()) {
                up = "schema.create(\"%s\", t -> {\n    t.id();\n    t.timestamps();\n});".formatted(creates.group(1));
                down = "schema.drop(\"%s\");".formatted(creates.group(1));
            } else if (alters.matches()) {
                up = "schema.alter(\"%s\", t -> {});".formatted(alters.group(1));
                down = up;
            }
            return Map.of(source(inPackage, type), SOURCE.formatted(inPackage, type, up.indent(8), down.indent(8)));
        }

        private static Optional<String> existing(Path folder, String subject) throws IOException {
            if (!Files.isDirectory(folder)) {
                return Optional.empty();
            }
            try (Stream<Path> files = Files.list(folder)) {
                return files.map(file -> StringUtils.stripFilenameExtension(
                                file.getFileName().toString()))
                        .filter(type -> type.matches("V\\d+" + subject))
                        .findAny();
            }
        }
    }

    @Command(name = "seeder", description = "Writes a seeder.")
    static final class MakeSeeder extends Scaffold {

        private static final String SOURCE = """
                package %s;

                import dev.tendril.sql.Db;
                import dev.tendril.sql.migration.Seeder;
                import org.springframework.stereotype.Component;

                @Component
                class %s implements Seeder {

                    @Override
                    public void run(Db db) {
                        // For example: db.table("tags").insert(Map.of("name", "news"));
                    }
                }
                """;

        @Override
        Map<Path, String> files(Setting setting) {
            String inPackage = packageOf(setting, "seeders");
            String type = typeName(name).replaceFirst("(Seeder)?$", "Seeder");
            Assert.isTrue(!type.equals("Seeder"), "Say what it seeds, as in 'make seeder tags'.");
            return Map.of(source(inPackage, type), SOURCE.formatted(inPackage, type));
        }
    }
}
