package dev.tendril.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.manual.Page.Example;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.handler.NoUnboundElementsBindHandler;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Holds the YAML examples and the tables of settings to the starters' configuration metadata. */
class SettingsTests {

    private static final Pattern CODE = Pattern.compile("`([^`]+)`");
    private static final Pattern PREFIX = Pattern.compile("`(tendril(?:\\.[a-z-]+)+)\\.?`");

    private static final List<String> PROPERTIES = new ArrayList<>();
    private static final Map<String, Class<?>> AREAS = new TreeMap<>();

    @BeforeAll
    static void readMetadata() throws IOException {
        for (Resource file : new PathMatchingResourcePatternResolver()
                .getResources("classpath*:META-INF/spring-configuration-metadata.json")) {
            try (InputStream in = file.getInputStream()) {
                JsonNode metadata = JsonMapper.shared().readTree(in);
                metadata.path("properties")
                        .valueStream()
                        .map(property -> property.get("name").asString())
                        .filter(name -> name.startsWith("tendril."))
                        .forEach(PROPERTIES::add);
                metadata.path("groups")
                        .valueStream()
                        .filter(group -> group.get("name").asString().matches("tendril\\.\\w+"))
                        .forEach(group -> AREAS.put(
                                group.get("name").asString(),
                                ClassUtils.resolveClassName(group.get("type").asString(), null)));
            }
        }
    }

    static Stream<Example> examples() throws IOException {
        return Page.all().stream().flatMap(page -> page.examples("yaml").stream());
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleBinds(Example example) {
        assertThatCode(() -> bind(example.code())).as(example.place()).doesNotThrowAnyException();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tendril.secrets: x",
                "tendril.wire.max-calls: many",
                "tendril.auth.guards.api: { driver: jwt, tll: 1h }",
                "tendril.web.routes: [{ path: /a, midleware: [public] }]"
            })
    void aWrongExampleIsFound(String yaml) {
        assertThatThrownBy(() -> bind(yaml)).hasMessageContaining("tendril.");
    }

    @Test
    void everyPropertyIsInTheManual() throws IOException {
        List<String> described = new ArrayList<>();
        for (Page page : Page.all()) {
            described.addAll(tabled(page));
            CODE.matcher(page.prose())
                    .results()
                    .forEach(code -> described.add(code.group(1).split("[=:]", -1)[0]));
        }
        assertThat(PROPERTIES)
                .isNotEmpty()
                .filteredOn(name -> !described.contains(name))
                .isEmpty();
    }

    @Test
    void everyRowOfSettingsNamesAProperty() throws IOException {
        List<String> rows =
                Page.all().stream().flatMap(page -> tabled(page).stream()).toList();
        assertThat(rows).isNotEmpty();
        assertThat(rows.stream()
                        .filter(row -> PROPERTIES.stream()
                                .noneMatch(known -> row.endsWith("*")
                                        ? known.startsWith(row.replace("*", ""))
                                        : known.equals(row))))
                .isEmpty();
    }

    /** The metadata knows a map or a list only as a whole, so binding checks what is inside, and the values. */
    private static void bind(String yaml) throws IOException {
        for (PropertySource<?> source : new YamlPropertySourceLoader()
                .load("example", new ByteArrayResource(yaml.getBytes(StandardCharsets.UTF_8)))) {
            assertThat(((EnumerablePropertySource<?>) source).getPropertyNames())
                    .filteredOn(key -> key.startsWith("tendril."))
                    .filteredOn(key ->
                            PROPERTIES.stream().noneMatch(known -> key.matches(Pattern.quote(known) + "([.\\[].*)?")))
                    .as("Keys that are not in the metadata")
                    .isEmpty();
            Binder binder = new Binder(ConfigurationPropertySources.from(source));
            AREAS.forEach((prefix, type) ->
                    binder.bind(prefix, Bindable.of(type), new NoUnboundElementsBindHandler(BindHandler.DEFAULT)));
        }
    }

    /** The names in the first column of each table of settings. Its first heading has their prefix, or is "Property". */
    private static List<String> tabled(Page page) {
        List<String> names = new ArrayList<>();
        for (String paragraph : page.prose().split("\n\n+", -1)) {
            List<String> cells = paragraph
                    .lines()
                    .filter(line -> line.startsWith("|"))
                    .map(row -> row.split("\\|", -1)[1].strip())
                    .toList();
            Matcher heading = PREFIX.matcher(cells.isEmpty() ? "" : cells.get(0));
            boolean prefixed = heading.find();
            if (prefixed || cells.indexOf("Property") == 0) {
                String prefix = prefixed ? heading.group(1) + "." : "";
                cells.stream()
                        .skip(1)
                        .flatMap(cell -> CODE.matcher(cell).results())
                        .map(code -> prefix + code.group(1))
                        .filter(name -> name.startsWith("tendril."))
                        .forEach(names::add);
            }
        }
        return names;
    }
}
