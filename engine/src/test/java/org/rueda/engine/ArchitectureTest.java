package org.rueda.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.rueda.engine.core.Engine;
import org.rueda.journal.Frame;
import org.rueda.journal.schema.Action;
import org.rueda.journal.schema.Field;
import org.rueda.journal.schema.FieldType;
import org.rueda.journal.schema.Schema;

class ArchitectureTest {
    private static final JavaClasses ENGINE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.rueda.engine");

    @Test
    void packagesHaveNoCycles() {
        SlicesRuleDefinition.slices()
                .matching("org.rueda.engine.(**)")
                .should()
                .beFreeOfCycles()
                .check(ENGINE);
    }

    @Test
    void onlyThePipelineTouchesThreadsFilesOrRandomness() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackages("..pipeline..", "org.rueda.engine")
                .and()
                .doNotHaveSimpleName("HashKey")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.lang\\.Thread.*|java\\.util\\.concurrent\\.(?!TimeUnit).*|.*Random.*"
                        + "|java\\.time\\.(Clock|Instant|ZoneId)"
                        + "|java\\.(net|nio\\.file|nio\\.channels)\\..*|java\\.io\\.File.*"
                        + "|com\\.lmax\\..*|org\\.rueda\\.journal\\.store\\..*")
                .check(ENGINE);
    }

    @Test
    void buffersComeFromBuffersSoThatASimulationNeedsNoJvmOptions() {
        ArchRuleDefinition.noClasses()
                .should()
                .callConstructorWhere(
                        JavaAccess.Predicates.targetOwner(JavaClass.Predicates.assignableTo(DirectBuffer.class)))
                .check(ENGINE);
    }

    @Test
    void noRuleAsksTheTimeOrCountsInFloatingPoint() {
        assertThat(ENGINE.stream()
                        .filter(type -> !type.getPackageName().contains(".pipeline"))
                        .flatMap(type -> type.getCodeUnitCallsFromSelf().stream())
                        .filter(call ->
                                Set.of("now", "nanoTime", "currentTimeMillis").contains(call.getName())
                                        || (call.getTarget()
                                                        .getRawReturnType()
                                                        .getName()
                                                        .matches("double|float")
                                                && !call.getOriginOwner()
                                                        .getPackageName()
                                                        .endsWith("pricing")))
                        .map(Object::toString))
                .isEmpty();
        ArchRuleDefinition.noFields()
                .that()
                .areDeclaredInClassesThat()
                .resideOutsideOfPackage("..pricing..")
                .should()
                .haveRawType(double.class)
                .orShould()
                .haveRawType(float.class)
                .check(ENGINE);
    }

    @Test
    void theModelUsesOnlyTheArithmeticThatJavaDefinesToTheBit() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAPackage("..pricing..")
                .should()
                .accessClassesThat()
                .belongToAnyOf(Math.class, Double.class)
                .check(ENGINE);
    }

    @Test
    void everyCommandOfTheSchemaHasARule() {
        Engine engine = new Engine();
        UnsafeBuffer buffer = new UnsafeBuffer(new byte[1024]);
        for (Action action : Schema.get().actions()) {
            Map<String, String> values = action.fields().stream()
                    .filter(Field::required)
                    .collect(Collectors.toMap(
                            Field::name,
                            field -> field.type() == FieldType.DATE
                                    ? "2026-02-02"
                                    : field.choices().isEmpty()
                                            ? "1"
                                            : field.choices().get(0)));
            action.encode(SampleMarket.START, 0, 0, values::get, buffer, 0);
            assertThat(engine.decides(Frame.templateId(buffer, 0)))
                    .as(action.name())
                    .isTrue();
        }
    }
}
