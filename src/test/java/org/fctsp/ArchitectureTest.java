package org.fctsp;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.ObjectCodec;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fctsp.problem.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final String WORKER_PARTS = "org.fctsp.worker.";
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(location -> !location.matches(Pattern.compile(".*/org/fctsp/(broker|bench|ortools)/.*")))
            .importUrl(Problem.class.getProtectionDomain().getCodeSource().getLocation());

    @ParameterizedTest
    @CsvSource({
        "problem, ''",
        "solver, org.fctsp.problem..",
        "format, org.fctsp.problem.. org.fctsp.solver org.fctsp.solver.internal.options com.fasterxml.jackson.. "
                + "org.apache.commons.io.. de.siegmar.fastcsv.. javax.xml.stream.. org.dhatim.fastexcel..",
        "sources, org.fctsp.problem.. org.fctsp.solver org.fctsp.format.. com.fasterxml.jackson.. javax.net.ssl",
        "api, org.fctsp.sources.. org.fctsp.problem.. org.fctsp.solver org.fctsp.solver.engine org.fctsp.format.. "
                + "org.fctsp.kafka.. org.apache.kafka..",
        "cli, org.fctsp.api org.fctsp.sources.. org.fctsp.problem.. org.fctsp.solver org.fctsp.solver.internal.options "
                + "org.fctsp.format.. org.fctsp.kafka.. picocli.. org.apache.kafka..",
        "kafka, org.fctsp.format org.apache.kafka.."
    })
    void aRequestFlowsOneWay(String layer, String allowed) {
        String own = "org.fctsp." + layer + "..";
        classes()
                .that()
                .resideInAPackage(own)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        (own + " java.. org.jspecify.. " + allowed).strip().split(" ", -1))
                .check(MAIN);
    }

    @ParameterizedTest
    @CsvSource({
        "config, ''",
        "health, ''",
        "scheduling, ''",
        "topics, health",
        "control, health topics",
        "assignment, health",
        "publishing, health assignment",
        "replace, health control",
        "job, health assignment scheduling control publishing replace",
        "intake, health assignment scheduling control job replace"
    })
    void theWorkersPartsPointOneWay(String part, String allowed) {
        DescribedPredicate<JavaClass> forbidden = JavaClass.Predicates.resideInAnyPackage(
                        "org.fctsp.worker", WORKER_PARTS + "*")
                .and(JavaClass.Predicates.resideOutsideOfPackages(
                        Stream.of((part + " " + allowed).strip().split(" ", -1))
                                .map(name -> WORKER_PARTS + name)
                                .toArray(String[]::new)));
        noClasses()
                .that()
                .resideInAPackage(WORKER_PARTS + part)
                .should()
                .dependOnClassesThat(forbidden)
                .check(MAIN);
    }

    @Test
    void theApiUsesNeitherTheWorkerNorTheEnvironment() {
        assertThat(apiCode()
                        .flatMap(unit -> unit.getAccessesFromSelf().stream())
                        .map(access -> access.getTarget().getFullName()))
                .isNotEmpty()
                .noneMatch(target -> target.matches(".*(org\\.fctsp\\.worker|fromEnvironment|getenv|getProperty).*"));
    }

    @Test
    void theApiHandsOutNoInternalType() {
        assertThat(apiCode()
                        .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(unit -> unit.getAllInvolvedRawTypes().stream())
                        .map(JavaClass::getPackageName))
                .isNotEmpty()
                .noneMatch(name -> name.matches("org.fctsp.*(internal|worker).*"));
    }

    private static Stream<JavaCodeUnit> apiCode() {
        return MAIN.stream()
                .filter(type -> type.getPackageName().equals("org.fctsp.api"))
                .flatMap(type -> type.getCodeUnits().stream());
    }

    @Test
    void packagesHaveNoCycles() {

        slices().matching("org.fctsp.(**)").should().beFreeOfCycles().check(MAIN);
    }

    /** A class that Jackson binds would need registering for a native build. None is bound, so none can be missed. */
    @Test
    void jacksonBindsNoClass() {
        List<String> mapperCalls = MAIN.stream()
                .flatMap(type -> type.getMethodCallsFromSelf().stream())
                .filter(call -> call.getTargetOwner().isAssignableTo(ObjectCodec.class)
                        || call.getName().matches("readValues?As|writeObject|writeObjectField|writePOJO.*"))
                .map(call -> call.getName())
                .toList();
        assertThat(mapperCalls).containsOnly("readTree");
    }

    /** A native image runs static initialisers at build time, and would keep what they saw there. */
    @Test
    void noStaticInitialiserSeesTheMachineOrDrawsRandomNumbers() {
        assertThat(MAIN.stream()
                        .flatMap(type -> type.getStaticInitializer().stream())
                        .flatMap(init -> init.getCallsFromSelf().stream())
                        .map(call -> call.getTarget().getFullName()))
                .isNotEmpty()
                .noneMatch(target -> target.matches(
                        ".*(Random|Runtime\\.|System\\.(getenv|nanoTime|currentTimeMillis)|Executors|Thread).*"));
    }

    @Test
    void theWorkerReachesNoResourceOrReflection() {
        assertThat(MAIN.stream()
                        .filter(type -> !type.getPackageName().matches("org.fctsp.(cli|format.output)"))
                        .flatMap(type -> type.getMethodCallsFromSelf().stream())
                        .map(call -> call.getTarget().getFullName()))
                .isNotEmpty()
                .noneMatch(target ->
                        target.matches(".*(getResource|Class\\.forName|java\\.lang\\.reflect|format\\.output).*"));
    }
}
