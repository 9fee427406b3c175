package dev.tendril.mock;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

class RandomTemplateTests {

    /** Whatever is thrown at it, the compiler refuses it by name, or its data is repeatable and within the size that it stated. */
    @Property(seed = "20261220", tries = 1500)
    void aTemplateIsRefusedOrKeepsItsWord(@ForAll("templates") Map<String, Object> given) throws IOException {
        MockTemplate template;
        try {
            template = TypeTests.MOCK.compile(given);
            if (template.size().values() > 20_000 || template.size().rowBytes() > 100_000) {
                return;
            }
            template.generate(1).verify();
        } catch (InvalidTemplateException refusal) {
            Statistics.collect(false);
            assertThat(refusal.getMessage()).hasSizeBetween(10, 400);
            return;
        }
        Statistics.collect(true);
        Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 15));
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        template.generate(1).writeNdjson(json);
        assertThat((long) json.size())
                .isLessThanOrEqualTo(template.size().rows() * (template.size().rowBytes() + 1));
        assertThat(template.generate(1).rows())
                .isEqualTo(
                        TypeTests.MOCK.compile(new TreeMap<>(given)).generate(1).rows());
    }

    @Provide
    Arbitrary<Map<String, Object>> templates() {
        Arbitrary<String> argument = Arbitraries.of(
                "",
                "",
                "",
                "",
                ":2",
                " : 1:3",
                ":0",
                ":-1",
                ":x",
                ":",
                ":1.5",
                ":999999999999999999",
                "|unique",
                "|null:0.5",
                "|null:2",
                "|",
                ":\u0000é");
        Arbitrary<Object> type = Arbitraries.of(
                        "name", "email", "num", "decimal", "words", "Lorem", "oneof", "date", "string", "url", "",
                        "nope")
                .flatMap(name -> argument.map(rest -> name + rest));
        Arbitrary<String> key = Arbitraries.of("a", "b", "email", "name", "age", "c d", "é");
        Arbitrary<Object> option = Arbitraries.of(0, 2, "3", "rand:2", "rnd:3:1", "x");
        Function<Arbitrary<Object>, Arbitrary<Map<String, Object>>> object = values -> Arbitraries.maps(key, values)
                .ofMaxSize(2)
                .flatMap(fields -> option.injectNull(0.6).map(count -> {
                    Map<String, Object> all = new LinkedHashMap<>(fields);
                    all.put("$num", count);
                    return all;
                }));
        return object.apply(Arbitraries.recursive(
                () -> type,
                inner -> Arbitraries.oneOf(
                        type, object.apply(inner), object.apply(inner).map(List::of)),
                0,
                3));
    }
}
