package org.rueda.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The table of modules in docs/architecture.md. */
class ArchitectureTests {
    static {
        // The rules go by names alone, so the libraries need not be read.
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    }

    private static final JavaClasses RUEDA = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("org.rueda");

    @Test
    void eachModuleUsesOnlyThoseBelowIt() {
        var modules = layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String module : List.of("journal", "input", "engine", "replay", "venue", "fix", "web", "cluster", "cli")) {
            modules = modules.layer(module).definedBy("org.rueda." + module + "..");
        }
        modules = modules.whereLayer("journal").mayNotAccessAnyLayer();
        modules = modules.whereLayer("input").mayOnlyAccessLayers("journal");
        modules = modules.whereLayer("engine").mayOnlyAccessLayers("journal", "input");
        modules = modules.whereLayer("replay").mayOnlyAccessLayers("journal", "engine");
        modules = modules.whereLayer("venue").mayOnlyAccessLayers("journal", "engine", "replay");
        for (String module : List.of("fix", "web", "cluster")) {
            modules = modules.whereLayer(module).mayOnlyAccessLayers("journal", "engine", "replay", "venue");
        }
        modules.check(RUEDA);
    }

    @Test
    void eachProtocolsLibraryStaysInItsModule() {
        Map.of("io.javalin..", "web", "org.eclipse.jetty..", "web", "io.aeron..", "cluster")
                .forEach((library, module) -> noClasses()
                        .that()
                        .resideOutsideOfPackage("org.rueda." + module + "..")
                        .should()
                        .dependOnClassesThat()
                        .resideInAPackage(library)
                        .check(RUEDA));
    }

    @Test
    void theVenueOpensNoSocket() {
        noClasses()
                .that()
                .resideInAPackage("org.rueda.venue..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.net\\..*|javax\\.net\\..*|java\\.nio\\.channels\\..*Socket.*")
                .check(RUEDA);
    }
}
