package dev.tendril.cli.internal;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeansException;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.ClassUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** Reads a command line. A command whose starter is missing is not offered. */
@Command(
        name = "tendril",
        description =
                "Commands for this application. Settings such as --spring.profiles.active=dev may stand anywhere.",
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {"0:Done", "1:Failed or declined", "2:Wrong usage"})
final class Commands {

    static final int DONE = 0;
    static final int FAILED = 1;
    static final int WRONG_USAGE = 2;

    private static final Pattern SPRING_SETTING = Pattern.compile("--[\\w-]+\\.[^=]+(=.*)?", Pattern.DOTALL);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Shows this help.")
    boolean help;

    /** The task to run, or else the exit code of a line that has been answered already. */
    record Parsed(@Nullable Task task, int exitCode) {}

    /** The words after {@code tendril}; null if the line is not one of Tendril's. */
    static @Nullable List<String> words(String[] arguments) {
        List<String> words = Arrays.stream(arguments)
                .filter(word -> !SPRING_SETTING.matcher(word).matches())
                .toList();
        return !words.isEmpty() && words.get(0).equals("tendril") ? words.subList(1, words.size()) : null;
    }

    static Parsed parse(List<String> words, Terminal terminal) {
        CommandLine root = new CommandLine(new Commands())
                .addSubcommand(new SecretCommand())
                .addSubcommand(new MakeCommands());
        if (has("dev.tendril.sql.Db")) {
            root.addSubcommand(new MigrateCommands()).addSubcommand(new SeedCommand());
        }
        if (has("dev.tendril.web.middleware.MiddlewarePipeline")) {
            root.addSubcommand(new RoutesCommand());
        }
        if (has("dev.tendril.mock.Mocks")) {
            root.addSubcommand(new MockCommand());
        }
        root.setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false).setUsageHelpWidth(100);
        try {
            List<CommandLine> path =
                    root.parseArgs(words.toArray(String[]::new)).asCommandLineList();
            CommandLine last = path.get(path.size() - 1);
            boolean asked = path.stream().anyMatch(CommandLine::isUsageHelpRequested) || words.isEmpty();
            if (!asked && last.getCommand() instanceof Task task) {
                return new Parsed(task, DONE);
            }
            last.usage(asked ? terminal.out() : terminal.err());
            return new Parsed(null, asked ? DONE : WRONG_USAGE);
        } catch (ParameterException ex) {
            terminal.err().println(ex.getMessage());
            if (!CommandLine.UnmatchedArgumentException.printSuggestions(ex, terminal.err())) {
                ex.getCommandLine().usage(terminal.err());
            }
            return new Parsed(null, WRONG_USAGE);
        }
    }

    static int run(Task task, Task.Setting setting) {
        try {
            task.run(setting);
            return DONE;
        } catch (IOException | RuntimeException ex) {
            Throwable cause = ex instanceof BeansException ? NestedExceptionUtils.getMostSpecificCause(ex) : ex;
            setting.terminal()
                    .err()
                    .println(
                            cause instanceof IOException || cause.getMessage() == null
                                    ? cause.toString()
                                    : cause.getMessage());
            return FAILED;
        } finally {
            setting.terminal().out().flush();
        }
    }

    private static boolean has(String type) {
        return ClassUtils.isPresent(type, Commands.class.getClassLoader());
    }
}
