package dev.tendril.benchmarks;

import dev.tendril.benchmarks.empty.Empty;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.util.Assert;

/**
 * The time from JVM start until an empty web application is ready. Every contender has the same Spring starters (MVC,
 * Thymeleaf, Security, Validation, Data JDBC on H2), and differs only in which of Tendril's jars it also has.
 */
final class StartUp {

    private static final int ROUNDS = 4;

    /** The auth starter turns Spring's method security on, which the baseline has off. This one shows what that costs. */
    private static final String NO_METHOD_SECURITY = "tendril-no-method-security";

    private static final Pattern AREA =
            Pattern.compile("tendril-(\\w+)-spring-boot|autoconfigure[/\\\\](\\w+)[/\\\\]target");
    private static final Pattern ONLY_FOR_PEERS = Pattern.compile(
            "hibernate-(core|models)|jooq|byte-buddy|junit|fixtures|jakarta.persistence|oauth2-resource-server|r2dbc|sqlite|mariadb");

    private StartUp() {}

    static List<Result> run() throws Exception {
        Map<String, String> contenders = new LinkedHashMap<>();
        contenders.put("spring", "");
        contenders.put("tendril", "\\w+");
        contenders.put(NO_METHOD_SECURITY, "\\w+");
        List.of("validation", "logging", "sql", "mock", "cli").forEach(area -> contenders.put(area, area));
        contenders.put("web", "web|validation");
        contenders.put("orm", "orm|sql");
        contenders.put("auth", "auth|web|validation|sql");
        contenders.put("wire", "wire|web|validation");
        Map<String, double[]> times = new LinkedHashMap<>();
        for (int round = 0; round < ROUNDS; round++) {
            for (Map.Entry<String, String> contender : contenders.entrySet()) {
                times.computeIfAbsent(contender.getKey(), name -> new double[ROUNDS])[round] =
                        nanosToStart(contender.getValue(), !contender.getKey().equals(NO_METHOD_SECURITY));
            }
        }
        double[] baseline = Objects.requireNonNull(times.get("spring"));
        return times.entrySet().stream()
                .map(each -> Result.of("startup", each.getKey(), each.getValue(), baseline, 0))
                .toList();
    }

    private static double nanosToStart(String areas, boolean methodSecurity) throws Exception {
        String classPath = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .filter(entry -> !ONLY_FOR_PEERS.matcher(entry).find())
                .filter(entry -> AREA.matcher(entry)
                        .results()
                        .allMatch(area -> Objects.requireNonNullElseGet(area.group(1), () -> area.group(2))
                                .matches(areas)))
                .collect(Collectors.joining(File.pathSeparator));
        Process process = Benchmarks.java(
                        List.of("-Dtendril.auth.method-security=" + methodSecurity), classPath, Empty.class)
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        Assert.state(process.waitFor() == 0, () -> "The application with " + areas + " did not start: " + output);
        return Double.parseDouble(output.substring(output.lastIndexOf('\n') + 1)) * 1e6;
    }
}
