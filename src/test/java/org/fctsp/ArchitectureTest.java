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
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
    @CsvSource(delimiter = '|', textBlock = """
            problem | ''                                                        | ''
            solver  | problem..                                                 | ''
            format  | problem.. solver                                          | com.fasterxml.jackson
            files   | problem.. solver format..                                 | com.fasterxml.jackson de.siegmar org.dhatim org.apache.commons.io javax.xml
            sources | problem.. solver format.. files..                         | com.fasterxml.jackson javax.net
            kafka   | format                                                    | org.apache.kafka
            api     | problem.. solver solver.engine format.. files.. sources.. kafka | org.apache.kafka
            cli     | problem.. solver format.. files.. sources.. kafka api     | org.apache.kafka picocli
            """)
    void aRequestFlowsOneWay(String layer, String ours, String libraries) {
        String[] allowed = Stream.concat(
                        Stream.of((layer + ".. " + ours).split(" ")).map(name -> "org.fctsp." + name),
                        Stream.of(("java org.jspecify " + libraries).split(" ")).map(name -> name + ".."))
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage("org.fctsp." + layer + "..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed)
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
        DescribedPredicate<JavaClass> forbidden = JavaClass.Predicates.resideInAnyPackage("org.fctsp.worker..")
                .and(JavaClass.Predicates.resideOutsideOfPackages(
                        Stream.of((part + " checkpoint " + allowed).strip().split(" ", -1))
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
    void theApiHandsOutOnlyTypesThatItsManualNamesAndItsJavadocHas() throws IOException {
        List<JavaClass> handedOut = apiCode()
                .filter(unit -> isPublic(unit) && isPublic(unit.getOwner()))
                .flatMap(unit -> Stream.concat(Stream.of(unit.getOwner()), unit.getAllInvolvedRawTypes().stream()))
                .filter(type -> type.getPackageName().startsWith("org.fctsp"))
                .distinct()
                .toList();

        assertThat(Files.readString(Path.of("docs/java.md")))
                .contains(handedOut.stream()
                        .map(type ->
                                "`" + type.getName().replaceAll(".*\\.", "").replace('$', '.') + "`")
                        .toList());
        assertThat(Files.readString(Path.of("pom.xml")))
                .contains(handedOut.stream()
                        .filter(type -> !type.getPackageName().equals("org.fctsp.api"))
                        .map(type -> type.getName().replaceAll("\\$.*", "").replace('.', '/') + ".java")
                        .toList());
    }

    private static boolean isPublic(HasModifiers member) {
        return member.getModifiers().contains(JavaModifier.PUBLIC);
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
                        .filter(type -> !type.getPackageName().matches("org.fctsp.(cli.*|files.output)"))
                        .flatMap(type -> type.getMethodCallsFromSelf().stream())
                        .map(call -> call.getTarget().getFullName()))
                .isNotEmpty()
                .noneMatch(target ->
                        target.matches(".*(getResource|Class\\.forName|java\\.lang\\.reflect|files\\.output).*"));
    }
}
