package dev.tendril.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAnnotation;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What an IDE shows for the {@code tendril.*} properties. */
@AnalyzeClasses(packages = "dev.tendril", importOptions = ImportOption.DoNotIncludeTests.class)
class MetadataTests {

    /** These are off or worked out when unset. Lists and maps, which start empty, need no default either. */
    private static final List<String> WITHOUT_A_DEFAULT = List.of(
            "tendril.auth.default-guard",
            "tendril.auth.store.type",
            "tendril.auth.two-factor.issuer",
            "tendril.logging.errors-file",
            "tendril.logging.reports.sentry-dsn",
            "tendril.logging.reports.sentry-environment",
            "tendril.secret",
            "tendril.sql.legacy-timestamps",
            "tendril.wire.check-templates",
            "tendril.wire.client-url",
            "tendril.wire.layout",
            "tendril.wire.refusal-template",
            "tendril.wire.uploads.folder");

    @ArchTest
    static void everyPropertyHasADescription(JavaClasses all) throws IOException {
        assertThat(properties())
                .isNotEmpty()
                .allSatisfy((name, property) -> assertThat(
                                property.path("description").asString(""))
                        .as(name)
                        .endsWith("."));
    }

    @ArchTest
    static void everyPropertyHasADefault(JavaClasses all) throws IOException {
        assertThat(properties().values().stream()
                        .filter(property -> !property.has("defaultValue"))
                        .filter(property -> !property.get("type").asString().matches("java\\.util\\.(List|Set|Map)<.*"))
                        .map(property -> property.get("name").asString()))
                .containsExactlyElementsOf(WITHOUT_A_DEFAULT);
    }

    @ArchTest
    static void everyAreaCanBeSwitchedOff(JavaClasses all) throws IOException {
        assertThat(all.stream()
                        .filter(type -> !type.getPackageName().startsWith("dev.tendril.core"))
                        .map(type -> "tendril." + type.getPackageName().split("\\.")[2] + ".enabled")
                        .distinct())
                .isSubsetOf(properties().keySet());
    }

    /** The annotation processor does not see these. */
    @ArchTest
    static void everyPropertyOfAConditionIsListed(JavaClasses all) throws IOException {
        assertThat(all.stream()
                        .flatMap(MetadataTests::annotations)
                        .filter(annotation ->
                                annotation.getRawType().getSimpleName().matches("ConditionalOn\\w*Property"))
                        .flatMap(MetadataTests::names)
                        .filter(name -> name.startsWith("tendril."))
                        .distinct())
                .isNotEmpty()
                .isSubsetOf(properties().keySet());
    }

    private static Stream<JavaAnnotation<?>> annotations(JavaClass type) {
        return Stream.concat(
                type.getAnnotations().stream(),
                type.getMethods().stream().flatMap(method -> method.getAnnotations().stream()));
    }

    private static Stream<String> names(JavaAnnotation<?> condition) {
        String prefix = condition
                .get("prefix")
                .map(text -> text + ".")
                .filter(text -> text.length() > 1)
                .orElse("");
        return Stream.of("name", "value")
                .flatMap(attribute -> condition.get(attribute).stream())
                .flatMap(names -> Stream.of((Object[]) names))
                .map(name -> prefix + name);
    }

    private static Map<String, JsonNode> properties() throws IOException {
        Map<String, JsonNode> properties = new TreeMap<>();
        for (URL file : Collections.list(
                MetadataTests.class.getClassLoader().getResources("META-INF/spring-configuration-metadata.json"))) {
            try (InputStream in = file.openStream()) {
                JsonMapper.shared()
                        .readTree(in)
                        .path("properties")
                        .forEach(property -> properties.put(property.get("name").asString(), property));
            }
        }
        properties.keySet().removeIf(name -> !name.startsWith("tendril."));
        return properties;
    }
}
