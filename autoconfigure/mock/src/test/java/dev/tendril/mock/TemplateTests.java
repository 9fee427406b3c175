package dev.tendril.mock;

import static dev.tendril.mock.TypeTests.MOCK;
import static dev.tendril.mock.TypeTests.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;
import static org.assertj.core.api.InstanceOfAssertFactories.MAP;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.util.function.ThrowingConsumer;

class TemplateTests {

    private static final String NESTED = """
            {"fullName": "name", "age": "", "id": "uuid", "createdDate": "datetime", "isActive": "oneof:true: false",
             "books": [{"$num": "rand:1:      3", "title": "words:1:      5", "categories": {"$num": "2", "category": "words"}}],
             "publisher": {"name": "sentence"}, "older": [{"num": 2, "n": "autoincrement"}],
             "keywords": [{"$num": "rand:1:10", "$type": "words"}], "city": "faker:address.city"}""";

    @Test
    void countsAndReturnTypes() throws IOException {
        assertThat(MOCK.rows(Map.of())).hasSize(10).containsOnly(Map.of());
        MockTemplate random = MOCK.compile(Map.of("$NUM", "rnd:10: 12"));
        assertThat(IntStream.range(0, 50)
                        .map(seed -> random.generate(seed).rows().size()))
                .containsOnly(10, 11, 12);
        assertThat(text(MOCK.compile("{\"$returntype\": \"Struct\", \"$num\": 5, \"n\": \"autoincrement\"}")
                        .generate()::writeJson))
                .isEqualTo("{\"n\":1}");
        assertThat(text(MOCK.compile("{\"$num\": 0}").generate()::writeJson)).isEqualTo("[]");
    }

    @Test
    void nestsObjectsAndLists() {
        assertThat(MOCK.compile(NESTED).generate().rows()).hasSize(10).allSatisfy(row -> {
            assertThat(row.get("age")).isInstanceOf(Integer.class);
            assertThat(row.get("books"))
                    .asInstanceOf(LIST)
                    .hasSizeBetween(1, 3)
                    .first(MAP)
                    .extractingByKey("categories", MAP)
                    .containsOnlyKeys("category");
            assertThat(row.get("keywords"))
                    .asInstanceOf(LIST)
                    .hasSizeBetween(1, 10)
                    .hasOnlyElementsOfType(String.class);
            assertThat(row.get("older")).isEqualTo(List.of(Map.of("n", 1), Map.of("n", 2)));
        });
    }

    @Test
    void takesSuppliersAndCustomTypes() {
        assertThat(column(Mocks.supplier(index -> "row " + index), 2)).containsExactly("row 1", "row 2");
        Mocks custom = MOCK.withTypes(List.of(MockType.of("sku", (index, values) -> "SKU-" + values.stringNumeric(2))));
        assertThat(custom.rows(Map.of("SKU", "")))
                .allMatch(row -> row.get("SKU").toString().matches("SKU-\\d\\d"));
    }

    @Test
    void aSeedGivesTheSameDataInAnyZoneLocaleAndFieldOrder() throws IOException {
        MockData first = MOCK.compile(NESTED).generate();
        String json = text(first::writeJson);
        TimeZone zone = TimeZone.getDefault();
        Locale locale = Locale.getDefault();
        try {
            TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Kiritimati"));
            Locale.setDefault(Locale.forLanguageTag("tr"));
            assertThat(text(Mocks.create()
                            .compile("{\"$seed\": \"" + first.seed() + "\"," + NESTED.substring(1))
                            .generate()::writeJson))
                    .isEqualTo(json);
        } finally {
            TimeZone.setDefault(zone);
            Locale.setDefault(locale);
        }
        assertThat(MOCK.compile("{\"id\": \"uuid\", \"extra\": \"age\", \"fullName\": \"name\"}")
                        .generate(first.seed())
                        .row())
                .containsEntry("id", first.row().get("id"))
                .containsEntry("fullName", first.row().get("fullName"));
    }

    @Test
    void anAddressFitsItsOwnName() {
        Function<Object, String> local = name ->
                name.toString().toLowerCase(Locale.ROOT).replace(' ', '.').replaceAll("[^a-z.]", "");
        assertThat(MOCK.rows(Map.of(
                        "$seed", 1, "$num", 3000, "first", "fname", "who", "name|unique", "contact", "email|unique")))
                .allSatisfy(row -> {
                    assertThat(row.get("who"))
                            .asString()
                            .startsWith(row.get("first").toString());
                    assertThat(row.get("contact")).asString().startsWith(local.apply(row.get("who")));
                });
        Map<String, Object> row = MOCK.compile(Map.of(
                        "author", "name", "authorEmail", "email", "editor_name", "name", "editor_email", "email"))
                .generate(1)
                .row();
        assertThat(row.get("authorEmail"))
                .asString()
                .startsWith(local.apply(row.get("author")))
                .doesNotStartWith(local.apply(row.get("editor_name")));
        assertThat(row.get("editor_email")).asString().startsWith(local.apply(row.get("editor_name")));
    }

    @Test
    void uniqueValuesAndNulls() {
        assertThat(column("num:1:5000|unique", 5000)).doesNotHaveDuplicates();
        assertThat(column(Map.of("$type", "fname", "$unique", true), 1000)).doesNotHaveDuplicates();
        assertThatThrownBy(() -> column("boolean|unique", 3))
                .hasMessageContaining("'v': The unique values would run out");
        assertThatThrownBy(() -> column("string-numeric:1 | UNIQUE", 11))
                .hasMessageContaining("'v': the unique values ran out after 10");
        assertThat(Collections.frequency(column("uuid|null:20%|unique", 2000), null))
                .isBetween(330, 470);
        assertThat(column(Map.of("$type", "age", "$null", 1), 5)).containsOnlyNulls();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', commentCharacter = '%', quoteCharacter = '`', textBlock = """
            {"a": [{"b": {"c": "emial"}}]}     # 'a[].b.c': 'emial' is not a type. Did you mean 'email'?
            {"nme": ""}                        # Did you mean 'name'?
            {"a": "num:9:1"}                   # 'a': The range 9 to 1 is backwards
            {"a": "words:-1"}                  # A count must be from 0
            {"a": "date:2021-02-30:2022-01-01"} # '2021-02-30' is not in the calendar
            {"a": "date:01/02/2020:2022-01-01"} # two ISO dates
            {"a": "faker:internet.url"}        # is not an allowed provider
            {"a": "faker:address.getClass"}    # is not a method of address
            {"a": "faker:company.url"}         # is not a method of company
            {"a": [{"$num": "1,000"}]}         # 'a': $num is a number
            {"$nun": 1}                        # Did you mean '$num'?
            {"$locale": "xx"}                  # is not a locale
            {"title": ""}                      # 'title': It has no type, so its name is taken as one. 'title' is not a type
            {"a": 5}                           # 'a': '5' is not a type
            {"a": "age", "a": "age"}           # not JSON
            [1]                                # A template is a JSON object
            """)
    void aMistakeNamesItsPath(String json, String message) {
        assertThatThrownBy(() -> MOCK.compile(json))
                .isInstanceOf(InvalidTemplateException.class)
                .hasMessageContaining(message);
    }

    @Test
    void csvKeepsTextAsText() throws IOException {
        MockData data = MOCK.compile("""
                {"$num": 1, "=head": "oneof:=1+1", "n": "num:-1:-1", "a": {"b": "oneof:x,\\"y;@z"}, "l": [{"$num": 2, "$type": "autoincrement"}], "e": "age|null:1"}""").generate();
        assertThat(text(data::writeCsv)).isEqualTo("'=head,n,a.b,l,e\r\n'=1+1,-1,\"x,\"\"y;'@z\",\"[1,2]\",\r\n");
    }

    private static String text(ThrowingConsumer<OutputStream> writer) throws IOException {
        try (ByteArrayOutputStream out = new ByteArrayOutputStream()) {
            writer.accept(out);
            return out.toString(StandardCharsets.UTF_8);
        }
    }
}
