package dev.tendril.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** All that is special to a database is in its own package, behind contracts. */
@AnalyzeClasses(
        packages = {"dev.tendril.sql", "dev.tendril.orm", "dev.tendril.mock"},
        importOptions = ImportOption.DoNotIncludeTests.class)
class DatabasePackagesTests {

    private static final String VENDORS = "dev.tendril.*.internal.vendor..";
    private static final Pattern VENDOR_NAME =
            Pattern.compile("(?i:postgres|mariadb|mysql|sqlite)|\\bH2\\b|H2[A-Z_]|org[./]h2");

    @ArchTest
    static final ArchRule ONLY_THE_SERVICE_LOADER_REACHES_A_VENDOR = noClasses()
            .that()
            .resideOutsideOfPackage(VENDORS)
            .should()
            .dependOnClassesThat()
            .resideInAPackage(VENDORS);

    /** MariaDB began as a copy of MySQL, and its package builds on that one. */
    @ArchTest
    static final ArchRule VENDORS_KEEP_APART = SlicesRuleDefinition.slices()
            .matching("dev.tendril.*.internal.vendor.(*)..")
            .should()
            .notDependOnEachOther()
            .ignoreDependency(
                    JavaClass.Predicates.resideInAPackage("..vendor.mariadb"),
                    JavaClass.Predicates.resideInAPackage("..vendor.mysql"))
            .ignoreDependency(
                    JavaClass.Predicates.resideInAPackage("..orm.internal.vendor.sqlite"),
                    JavaClass.Predicates.resideInAPackage("..vendor.sqlite"));

    @ArchTest
    static final ArchRule THE_INTERNAL_PACKAGES_HAVE_NO_CYCLE = SlicesRuleDefinition.slices()
            .matching("dev.tendril.sql.internal.(*)..")
            .should()
            .beFreeOfCycles();

    /** A class file has every name and every string that the class uses, so this also finds a test of the product's name. */
    @ArchTest
    static void noOtherClassNamesAVendor(JavaClasses all) throws IOException {
        List<String> naming = new ArrayList<>();
        List<String> inVendorPackages = new ArrayList<>();
        for (JavaClass type : all) {
            try (InputStream in =
                    type.getSource().orElseThrow().getUri().toURL().openStream()) {
                if (VENDOR_NAME
                        .matcher(new String(in.readAllBytes(), StandardCharsets.ISO_8859_1))
                        .find()) {
                    (type.getPackageName().contains(".internal.vendor.") ? inVendorPackages : naming)
                            .add(type.getName());
                }
            }
        }
        assertThat(inVendorPackages).isNotEmpty();
        assertThat(naming).isEmpty();
    }
}
