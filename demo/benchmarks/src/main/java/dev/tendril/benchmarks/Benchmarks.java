package dev.tendril.benchmarks;

import dev.tendril.benchmarks.http.JwtRace;
import dev.tendril.benchmarks.http.SmallHeap;
import dev.tendril.benchmarks.http.WireRaces;
import dev.tendril.benchmarks.orm.OrmRaces;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.util.Assert;
import tools.jackson.databind.json.JsonMapper;

/** Runs each area in a JVM of its own, and writes the reports. An area that is not run keeps its earlier figures. */
public final class Benchmarks {

    private static final List<String> AREAS = List.of("orm", "jwt", "wire", "mock", "memory", "startup");
    private static final String IN_THIS_JVM = "--here";

    private Benchmarks() {}

    public static void main(String[] arguments) throws Exception {
        Files.createDirectories(Path.of("target", "areas"));
        if (arguments.length == 2 && arguments[0].equals(IN_THIS_JVM)) {
            LoggingSystem.get(Benchmarks.class.getClassLoader())
                    .setLogLevel(LoggingSystem.ROOT_LOGGER_NAME, LogLevel.WARN);
            JsonMapper.shared().writeValue(file(arguments[1]), run(arguments[1]));
            return;
        }
        for (String area : arguments.length == 0 ? AREAS : List.of(arguments)) {
            Assert.isTrue(AREAS.contains(area), "'" + area + "' is not one of the areas " + AREAS + ".");
            System.out.println("Running " + area);
            Files.deleteIfExists(file(area));
            List<String> heap = area.equals("memory") ? List.of("-Xmx128m") : List.of("-Xms2g", "-Xmx2g");
            Process process = java(heap, System.getProperty("java.class.path"), Benchmarks.class, IN_THIS_JVM, area)
                    .inheritIO()
                    .start();
            Assert.state(process.waitFor() == 0, "The area " + area + " failed.");
        }
        List<Result> results = AREAS.stream()
                .map(Benchmarks::file)
                .filter(Files::exists)
                .flatMap(file -> Arrays.stream(JsonMapper.shared().readValue(file, Result[].class)))
                .toList();
        JsonMapper.shared().writerWithDefaultPrettyPrinter().writeValue(Path.of("target", "results.json"), results);
        Files.writeString(Path.of("target", "results.md"), Reports.table(results));
        Files.writeString(Path.of("target", "results.svg"), Reports.chart(results));
        System.out.println(Reports.table(results));
    }

    static ProcessBuilder java(List<String> options, String classPath, Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(options);
        command.addAll(List.of("-cp", classPath, main.getName()));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command);
    }

    private static List<Result> run(String area) throws Exception {
        return switch (area) {
            case "orm" -> OrmRaces.run();
            case "jwt" -> JwtRace.run();
            case "wire" -> WireRaces.run();
            case "mock" -> MockRace.run();
            case "memory" -> SmallHeap.run();
            default -> StartUp.run();
        };
    }

    private static Path file(String area) {
        return Path.of("target", "areas", area + ".json");
    }
}
