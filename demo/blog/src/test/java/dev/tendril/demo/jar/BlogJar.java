package dev.tendril.demo.jar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code target/blog.jar} in a process of its own. What it prints stays in {@code target/processes}. */
final class BlogJar implements AutoCloseable {

    private static final Pattern ADDRESS = Pattern.compile("The blog is at (\\S+)/\\R");
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Path output;
    private final Path errors;
    private final Process process;
    private String address;

    BlogJar(String name, List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xms256m",
                "-jar",
                "target/blog.jar"));
        command.addAll(arguments);
        try {
            Path folder = Files.createDirectories(Path.of("target", "processes"));
            output = folder.resolve(name + ".out");
            errors = folder.resolve(name + ".err");
            process = new ProcessBuilder(command)
                    .redirectOutput(output.toFile())
                    .redirectError(errors.toFile())
                    .start();
            process.getOutputStream().close();
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    }

    /** Waits until the blog listens. */
    URI uri(String path) {
        if (address == null) {
            await().atMost(PATIENCE)
                    .until(() -> !process.isAlive() || ADDRESS.matcher(output()).find());
            Matcher printed = ADDRESS.matcher(output());
            assertThat(printed.find())
                    .as("It started:%n%s%s", output(), errors())
                    .isTrue();
            address = printed.group(1);
        }
        return URI.create(address + path);
    }

    int exitCode() {
        await().atMost(PATIENCE).until(() -> !process.isAlive());
        return process.exitValue();
    }

    String output() {
        return read(output);
    }

    String errors() {
        return read(errors);
    }

    /** Kills the process, which gets no chance to finish anything. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    }
}
