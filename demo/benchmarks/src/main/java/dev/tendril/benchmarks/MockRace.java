package dev.tendril.benchmarks;

import dev.tendril.mock.MockTemplate;
import dev.tendril.mock.Mocks;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import net.datafaker.Faker;

/** 1,000 rows of name, e-mail address and sentence. The values are random, so what is compared is their shape. */
final class MockRace {

    private static final int ROWS = 1000;

    private MockRace() {}

    static List<Result> run() throws Exception {
        Faker faker = new Faker(Locale.ENGLISH);
        MockTemplate template =
                Mocks.create().compile(Map.of("$num", ROWS, "name", "name", "email", "email", "text", "sentence"));
        return new Race(
                        "mock",
                        rows -> ((List<?>) rows)
                                                .stream()
                                                        .filter(MockRace::isWellFormed)
                                                        .count()
                                        == ROWS
                                ? "well formed"
                                : rows)
                .add(
                        "datafaker",
                        () -> IntStream.range(0, ROWS)
                                .mapToObj(i -> Map.of(
                                        "name",
                                        faker.name().name(),
                                        "email",
                                        faker.internet().safeEmailAddress(),
                                        "text",
                                        faker.lorem().sentence()))
                                .toList())
                .add("tendril", () -> template.generate().rows())
                .run();
    }

    private static boolean isWellFormed(Object row) {
        Map<?, ?> values = (Map<?, ?>) row;
        return String.valueOf(values.get("name")).contains(" ")
                && String.valueOf(values.get("email")).contains("@example.")
                && String.valueOf(values.get("text")).endsWith(".");
    }
}
