package dev.tendril.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that writes source files. It writes all of them or none, and overwrites only when forced. */
abstract class Scaffold extends Task {

    @Parameters(index = "0", paramLabel = "NAME", description = "In any form: todo-list, todo_list or TodoList.")
    String name = "";

    @Option(names = "--package", paramLabel = "NAME", description = "By default one beneath the main class's.")
    @Nullable
    String packageName;

    @Option(
            names = "--project",
            paramLabel = "FOLDER",
            description = "The folder that has src/main. By default the current one.")
    Path project = Path.of("");

    @Option(names = "--force", description = "Overwrites files that exist.")
    boolean force;

    /** The text of each file. */
    abstract Map<Path, String> files(Setting setting) throws IOException;

    @Override
    final Needs needs() {
        return Needs.NOTHING;
    }

    @Override
    final void run(Setting setting) throws IOException {
        Assert.state(
                Files.isDirectory(project.resolve("src/main")),
                project.toAbsolutePath() + " has no src/main. Run this in the project's folder, or pass --project.");
        Map<Path, String> files = files(setting);
        files.keySet()
                .forEach(file -> Assert.state(
                        force || !Files.exists(file),
                        file + " exists, so nothing was written. Pass --force to overwrite it."));
        for (Map.Entry<Path, String> file : files.entrySet()) {
            Files.createDirectories(Objects.requireNonNull(file.getKey().getParent()));
            Files.writeString(file.getKey(), file.getValue());
            setting.terminal().out().println("Wrote " + file.getKey());
        }
    }

    final String packageOf(Setting setting, String usual) {
        String chosen = packageName != null
                ? packageName
                : setting.basePackage().isEmpty() ? usual : setting.basePackage() + "." + usual;
        Assert.isTrue(SourceVersion.isName(chosen), "'" + chosen + "' cannot be a package's name.");
        return chosen;
    }

    final Path source(String inPackage, String type) {
        return project.resolve("src/main/java")
                .resolve(inPackage.replace('.', '/'))
                .resolve(type + ".java");
    }

    static String typeName(String text) {
        Assert.isTrue(
                text.strip().matches("[A-Za-z][\\w -]{0,99}"),
                "'" + text
                        + "' cannot be a name. Start with a letter, and use letters, digits, hyphens and underscores.");
        return Arrays.stream(StringUtils.tokenizeToStringArray(text, " _-"))
                .map(StringUtils::capitalize)
                .collect(Collectors.joining());
    }

    static String memberName(String text) {
        String member = StringUtils.uncapitalize(typeName(text));
        Assert.isTrue(SourceVersion.isName(member), "'" + member + "' is a reserved word in Java.");
        return member;
    }

    static String words(String type, String separator) {
        return type.replaceAll("(?<=[a-z0-9])(?=[A-Z])", separator).toLowerCase(Locale.ROOT);
    }
}
