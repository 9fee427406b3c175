package dev.tendril.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;

/** A new way in is a new package, and edits no guard. */
@AnalyzeClasses(packages = "dev.tendril.auth", importOptions = ImportOption.DoNotIncludeTests.class)
class AuthPackagesTests {

    @ArchTest
    static final ArchRule ONLY_THE_ASSEMBLY_KNOWS_THE_WAYS_IN = noClasses()
            .that()
            .resideOutsideOfPackages("..internal.flow..", "..internal.assembly..", "..autoconfigure..")
            .should()
            .dependOnClassesThat()
            .resideInAPackage("..internal.flow..");

    @ArchTest
    static final ArchRule THE_WAYS_IN_FORM_NO_CIRCLE =
            slices().matching("..internal.flow.(*)..").should().beFreeOfCycles();

    @ArchTest
    static final ArchRule EXTENSION_POINTS_SHOW_NOTHING_INTERNAL = noClasses()
            .that()
            .resideInAPackage("..spi..")
            .should()
            .dependOnClassesThat()
            .resideInAPackage("dev.tendril..internal..");
}
