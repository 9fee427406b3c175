package dev.tendril.mock;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

class TypeTests {

    static final Mocks MOCK = Mocks.create();

    private static final String HOST = "://[a-z]+\\.example\\.(com|org|net)";

    static Stream<Arguments> shapes() {
        String shapes = """
                age = 1[89]|[2-6]\\d|7[0-5]
                all_age = [1-9]\\d?|100
                autoincrement = [1-5]
                baconlorem:2 = [A-Z][^\\n]+\\.\\n\\n[^\\n]+\\.
                boolean = true|false
                boolean-digit = [01]
                date = 20(1[5-9]|2[0-5])-\\d\\d-\\d\\d
                date : 2020-02-28 : 2020-03-01 = 2020-0(2-2[89]|3-01)
                datetime = \\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d
                datetime-iso:2020-01-01T10:00:2020-01-01T10:00:09Z = 2020-01-01T10:00:0\\dZ
                decimal = \\d\\d?\\.\\d\\d|100\\.00
                decimal:-0.5:0.5:1 = -?0\\.[0-5]
                email = [a-z]+\\.[a-z]+@example\\.(com|org|net)
                fname = \\p{Lu}\\S+
                FIRSTNAME = \\p{Lu}\\S+
                lname = \\p{Lu}\\S+
                lastName = \\p{Lu}\\S+
                name = \\p{Lu}\\S+ \\p{Lu}\\S+
                imageurl = https?HOST/[a-z]+/[a-z]+\\.(jpg|png|gif)
                imageurl_http = httpHOST/.+
                imageurl_https = httpsHOST/.+
                ipaddress = (192\\.0\\.2|198\\.51\\.100|203\\.0\\.113)\\.\\d{1,3}
                lorem = [A-Z][^\\n]+\\.
                lorem:1:2 = [^\\n]+(\\n\\n[^\\n]+)?
                num = [1-9]|10
                num:3 = [1-3]
                Num : -2 : 2 = -?[0-2]
                rand:5000000000:5000000001 = 500000000[01]
                rnd:2 = [12]
                oneOf:male:   female = (fe)?male
                sentence = [A-Z][a-z ]+\\.
                sentence:2:3 = ([A-Z][a-z ]+\\. ?){2,3}
                ssn = 9\\d\\d-\\d\\d-\\d{4}
                string = [a-zA-Z0-9]{10}
                string-alpha:4 = [a-zA-Z]{4}
                string-numeric:3:5 = \\d{3,5}
                string-secure = (?=.*\\d)(?=.*[a-zA-Z])(?=.*[^a-zA-Z0-9]).{10}
                tel = \\(\\d{3}\\) 555-01\\d\\d
                guid = [0-9A-F-]{36}
                uuid = [0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}
                url = https?HOST/.+
                url_http = httpHOST/.+
                url_https = httpsHOST/.+
                website = https?HOST
                website_http = httpHOST
                website_https = httpsHOST
                words = [a-z]+
                word:3 = [a-z]+ [a-z]+ [a-z]+
                words:1:      2 = [a-z]+( [a-z]+)?
                faker:Address.City = \\p{Lu}.+""";
        return shapes.lines()
                .map(line -> Arguments.of((Object[]) line.replace("HOST", HOST).split(" = ")));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void eachTypeHasItsShapeOverManySeeds(String type, String shape) throws IOException {
        MockTemplate template = MOCK.compile(Map.of("$num", 5, "v", type));
        Set<String> seen = new HashSet<>();
        for (int seed = 0; seed < 100; seed++) {
            ByteArrayOutputStream json = new ByteArrayOutputStream();
            template.generate(seed).writeJson(json);
            JsonMapper.builder()
                    .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                    .build()
                    .readerForListOf(Map.class)
                    .<List<Map<String, Object>>>readValue(json.toByteArray())
                    .forEach(row -> seen.add(row.get("v").toString()));
        }
        assertThat(seen).hasSizeGreaterThan(1).allMatch(value -> value.matches(shape));
    }

    @Test
    void rangesIncludeBothEndsAndOptionsStayText() {
        assertThat(column("num:3:5", 200)).containsOnly(3, 4, 5);
        assertThat(column("oneof:true: 007:a|b", 200)).containsOnly("true", "007", "a|b");
        assertThat(column("age", 5000)).contains(18, 75);
    }

    @Test
    void eachTypeIsAlsoAMethod() {
        Function<MockValues, List<Object>> all = v -> List.of(
                v.baconLorem(1),
                v.date(LocalDate.EPOCH, LocalDate.EPOCH.plusDays(9)),
                v.email(),
                v.firstName(),
                v.imageUrl(),
                v.ipAddress(),
                v.lastName(),
                v.lorem(1),
                v.num(1, 9),
                v.oneOf(List.of(1, 2)),
                v.sentences(1),
                v.ssn(),
                v.string(4),
                v.telephone(),
                v.uri(),
                v.websiteUrl(),
                v.words(2),
                v.age(),
                v.allAge(),
                v.booleanDigit(),
                v.dateTimeIso(),
                v.name(),
                v.value("faker:job.title"),
                v.num(Long.MIN_VALUE, Long.MAX_VALUE));
        assertThat(all.apply(MOCK.values(7)))
                .isEqualTo(all.apply(MOCK.values(7)))
                .isNotEqualTo(all.apply(MOCK.values(8)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"de", "fr_FR", "pt-BR", "ru", "ja", "zh", "ar", "he", "tr", "da", "vi", "ko"})
    void addressesAreValidInEveryLocale(String locale) {
        List<Map<String, Object>> rows = MOCK.rows(Map.of(
                "$num", 300, "$seed", 1, "$locale", locale, "name", "", "email", "|unique", "url", "", "sentence", ""));
        assertThat(rows).allSatisfy(row -> {
            assertThat(row.get("email")).asString().matches("[a-z]+(\\.[a-z]+)?\\d*@example\\.(com|org|net)");
            assertThat(row.get("url")).asString().matches("https?" + HOST + "/[a-z]+/[a-z]+");
        });
        assertThat(rows)
                .extracting("name")
                .isNotEqualTo(MOCK.rows(Map.of("$num", 300, "$seed", 1, "name", "")).stream()
                        .map(row -> row.get("name"))
                        .toList());
    }

    static List<Object> column(Object type, int rows) {
        return MOCK.compile(Map.of("$num", rows, "v", type)).generate(1).stream()
                .map(row -> row.get("v"))
                .toList();
    }
}
