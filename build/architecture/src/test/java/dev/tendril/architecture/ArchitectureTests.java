package dev.tendril.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;
import java.time.Clock;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

@AnalyzeClasses(packages = "dev.tendril", importOptions = ImportOption.DoNotIncludeTests.class)
class ArchitectureTests {

    /** The areas that each one may use. */
    private static final Map<String, Set<String>> USES = Map.ofEntries(
            Map.entry("core", Set.of()),
            Map.entry("validation", Set.of()),
            Map.entry("logging", Set.of("core")),
            Map.entry("cli", Set.of("sql", "web", "mock")),
            Map.entry("web", Set.of("core", "validation", "logging", "sql", "orm")),
            Map.entry("sql", Set.of()),
            Map.entry("orm", Set.of("sql")),
            Map.entry("auth", Set.of("core", "web", "validation", "sql")),
            Map.entry("wire", Set.of("web", "validation", "orm")),
            Map.entry("mock", Set.of("sql", "orm")),
            Map.entry("test", Set.of("auth", "logging", "sql", "web", "wire")));

    /** The ORM builds on the query tree, factories on both, and test kits on what they look into. They are released together. */
    private static final Map<String, Set<String>> USES_INTERNALS =
            Map.of("orm", Set.of("sql"), "mock", Set.of("sql", "orm"), "test", Set.of("logging", "wire"));

    @ArchTest
    static final ArchRule EVERY_CLASS_IS_IN_A_KNOWN_AREA =
            classes().should().resideInAnyPackage(packages(USES.keySet(), ".."));

    @ArchTest
    static final ArchRule NOTHING_DEPENDS_ON_AUTO_CONFIGURATION = noClasses()
            .that()
            .resideOutsideOfPackage("dev.tendril.*.autoconfigure..")
            .should()
            .dependOnClassesThat()
            .resideInAPackage("dev.tendril.*.autoconfigure..");

    @ArchTest
    static final ArchRule NO_STATIC_FIELD_CHANGES =
            fields().that().areStatic().should().beFinal();

    @ArchTest
    static final ArchRule NO_METHOD_PINS_A_VIRTUAL_THREAD =
            noMethods().should().haveModifier(JavaModifier.SYNCHRONIZED);

    @ArchTest
    static final ArchRule TIME_COMES_FROM_A_CLOCK = noClasses()
            .should()
            .callMethodWhere(
                    DescribedPredicate.describe("it reads the system's time", ArchitectureTests::readsSystemTime));

    @ArchTest
    static final ArchRule ONLY_COMMANDS_WRITE_TO_THE_CONSOLE = noClasses()
            .that()
            .resideOutsideOfPackage("dev.tendril.cli..")
            .should()
            .accessField(System.class, "out")
            .orShould()
            .accessField(System.class, "err");

    @ArchTest
    static final ArchRule EVERY_BEAN_BACKS_OFF = methods()
            .that()
            .areAnnotatedWith("org.springframework.context.annotation.Bean")
            .should()
            .beAnnotatedWith("org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean");

    /** A query is immutable, so a call whose result is dropped does nothing. Before {@code delete()}, that empties the table. */
    @ArchTest
    static final ArchRule A_DROPPED_QUERY_IS_FLAGGED = methods()
            .that()
            .arePublic()
            .and()
            .areNotStatic()
            .and()
            .doNotHaveModifier(JavaModifier.BRIDGE)
            .and()
            .areDeclaredInClassesThat()
            .resideInAnyPackage("dev.tendril.sql", "dev.tendril.orm")
            .and()
            .areDeclaredInClassesThat()
            .arePublic()
            .and()
            .haveRawReturnType(DescribedPredicate.describe(
                    "a query",
                    type -> type.getName()
                            .matches("dev\\.tendril\\.\\w+\\.(Db|Filter|Query|Join|Results|Returning|EntityQuery)")))
            .should()
            .beAnnotatedWith("org.springframework.lang.CheckReturnValue");

    @ArchTest
    static void areasDependOnlyAsListed(JavaClasses all) {
        USES.forEach((area, allowed) -> {
            Predicate<JavaClass> forbidden = target -> {
                String other = area(target);
                boolean internal = target.getPackageName().matches(".*\\.(internal|autoconfigure)(\\..*)?");
                return !other.isEmpty()
                        && !other.equals(area)
                        && !(internal ? USES_INTERNALS.getOrDefault(area, Set.of()) : allowed).contains(other);
            };
            noClasses()
                    .that()
                    .resideInAPackage("dev.tendril." + area + "..")
                    .should()
                    .dependOnClassesThat(DescribedPredicate.describe("are closed to " + area, forbidden))
                    .check(all);
        });
    }

    private static boolean readsSystemTime(JavaMethodCall call) {
        boolean now = call.getTargetOwner().getPackageName().equals("java.time")
                && call.getName().equals("now")
                && call.getTarget().getRawParameterTypes().stream().noneMatch(type -> type.isEquivalentTo(Clock.class));
        return now || call.getName().equals("currentTimeMillis");
    }

    private static String area(JavaClass type) {
        return type.getPackageName().startsWith("dev.tendril.")
                ? type.getPackageName().split("\\.")[2]
                : "";
    }

    private static String[] packages(Set<String> areas, String suffix) {
        return areas.stream().map(area -> "dev.tendril." + area + suffix).toArray(String[]::new);
    }
}
