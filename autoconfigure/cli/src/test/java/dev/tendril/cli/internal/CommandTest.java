package dev.tendril.cli.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.support.StaticListableBeanFactory;

/** A test that runs commands in this JVM, on the beans that it gives. */
abstract class CommandTest {

    record Outcome(int code, String out, String err) {}

    final StaticListableBeanFactory beans = new StaticListableBeanFactory();
    String typed = "";
    boolean interactive;

    @TempDir
    Path folder;

    Outcome run(String... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(
                new ByteArrayInputStream(typed.getBytes(StandardCharsets.UTF_8)),
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                interactive);
        Commands.Parsed parsed = Commands.parse(List.of(words), terminal);
        int code = parsed.task() == null
                ? parsed.exitCode()
                : Commands.run(parsed.task(), new Task.Setting(terminal, "made", Clock.systemUTC(), beans));
        return new Outcome(code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }
}
