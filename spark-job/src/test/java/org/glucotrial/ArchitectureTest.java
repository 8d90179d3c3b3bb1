package org.glucotrial;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.CanBeAnnotated.Predicates.annotatedWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.glucotrial.cli.Cli;
import org.glucotrial.command.ResultCommand;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.physiology.BodyBatch;
import org.glucotrial.report.Report;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Command;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
  /** From the top. A package may use those below it, and those beside it if that makes no cycle. */
  private static final List<String> LAYERS =
      List.of(
          "cli",
          "cli.launcher",
          "study..",
          "command",
          "report",
          "analysis realdata..",
          "protocol.. program store cluster",
          "input..",
          "api method..",
          "simulation",
          "person..",
          "device..",
          "mishap",
          "outcome setting control numeric..");

  private static final int FIRST_CORE_LAYER = LAYERS.indexOf("api method..");
  private static final String STUDIES = "org.glucotrial.study..";
  private static final String BODIES = "org.glucotrial.person.physiology.*..";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.glucotrial");

  private static String[] packages(int fromLayer, int toLayer) {
    return LAYERS.subList(fromLayer, toLayer).stream()
        .flatMap(layer -> Stream.of(layer.split(" ", -1)))
        .map(name -> "org.glucotrial." + name)
        .toArray(String[]::new);
  }

  @Test
  void packagesDependDownwardsOnly() {
    noClasses().should().resideOutsideOfPackages(packages(0, LAYERS.size())).check(CLASSES);
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(layer, layer + 1))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(0, layer))
          .check(CLASSES);
    }
    slices().matching("org.glucotrial.(*)..").should().beFreeOfCycles().check(CLASSES);
    slices().matching("org.glucotrial.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  /** The two exceptions read a cohort file's columns for the UVA/Padova model. */
  @Test
  void aModelOfTheBodyIsKnownOnlyToTheListOfModels() {
    noClasses()
        .that()
        .resideOutsideOfPackage(BODIES)
        .and()
        .doNotBelongToAnyOf(PhysiologyModel.class)
        .and()
        .doNotHaveSimpleName("StartWarnings")
        .and()
        .doNotHaveSimpleName("DrawnUvaBody")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(BODIES)
        .check(CLASSES);
    slices()
        .matching("org.glucotrial.person.physiology.(*)..")
        .should()
        .notDependOnEachOther()
        .check(CLASSES);
  }

  @Test
  void theLoopGivesInsulinThroughDeliveryAlone() {
    noClasses()
        .that()
        .resideInAPackage("org.glucotrial.simulation")
        .and()
        .doNotHaveSimpleName("Delivery")
        .should()
        .callMethodWhere(
            DescribedPredicate.describe(
                "an input of insulin",
                call ->
                    call.getTargetOwner().isEquivalentTo(BodyBatch.class)
                        && List.of("setBasal", "bolus", "injectLongActing")
                            .contains(call.getName())))
        .check(CLASSES);
  }

  @Test
  void noStudyUsesAnother() {
    slices().matching("org.glucotrial.study.(*)..").should().notDependOnEachOther().check(CLASSES);
  }

  @Test
  void fromOutsideAStudyOnlyItsCommandsAreSeen() {
    noClasses()
        .that()
        .resideOutsideOfPackage(STUDIES)
        .should()
        .dependOnClassesThat(
            resideInAPackage(STUDIES).and(DescribedPredicate.not(annotatedWith(Command.class))))
        .check(CLASSES);
  }

  @Test
  void aStudyHoldsItsOwnCommandsAndReports() {
    classes().that().implement(Report.class).should().resideInAPackage(STUDIES).check(CLASSES);
    classes()
        .that()
        .areAssignableTo(ResultCommand.class)
        .and()
        .areAnnotatedWith(Command.class)
        .should()
        .resideInAPackage(STUDIES)
        .check(CLASSES);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            CLASSES.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void testsLieInThePackagesOfTheSource() throws IOException {
    for (String module : List.of("model-core", "spark-job")) {
      Path tests = Cli.ROOT.resolve(module).resolve("src/test/java");
      Path source = Cli.ROOT.resolve(module).resolve("src/main/java");
      try (Stream<Path> files = Files.walk(tests)) {
        assertThat(files.filter(file -> file.toString().matches(".*(Test|IT)\\.java")))
            .isNotEmpty()
            .allSatisfy(
                file ->
                    assertThat(source.resolve(tests.relativize(file.getParent()))).isDirectory());
      }
    }
  }

  @Test
  void theBuiltInControllersUseNothingThatAPlugInCannot() {
    noClasses()
        .that()
        .resideInAnyPackage("org.glucotrial.device.algorithm", "org.glucotrial.control")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages(
            "java..", "org.jspecify..", "org.glucotrial.device.algorithm", "org.glucotrial.control")
        .check(CLASSES);
  }

  @Test
  void theModelCallsNoMathFunctionThatDiffersBetweenMachines() {
    for (String function :
        List.of("log", "log10", "log1p", "exp", "expm1", "tanh", "sin", "cos", "tan", "cbrt")) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(FIRST_CORE_LAYER, LAYERS.size()))
          .should()
          .callMethod(Math.class, function, double.class)
          .orShould()
          .callMethod(Math.class, "pow", double.class, double.class)
          .check(CLASSES);
    }
  }

  /**
   * See {@code Simd}. Java 17 punishes these in some runs only, which AllocationTest could miss.
   */
  @Test
  void vectorCodeKeepsToFloatsAndPassesNoVector() {
    DescribedPredicate<JavaClass> vectorApi = resideInAPackage("jdk.incubator.vector");
    noClasses()
        .should()
        .dependOnClassesThat(
            vectorApi.and(
                JavaClass.Predicates.simpleNameContaining("Mask")
                    .or(
                        DescribedPredicate.describe(
                            "other vectors",
                            type ->
                                type.getSimpleName()
                                    .matches("(Byte|Short|Int|Long|Double)Vector")))))
        .check(CLASSES);
    assertThat(CLASSES.stream().flatMap(type -> type.getMethods().stream()))
        .noneMatch(
            method ->
                vectorApi.test(method.getRawReturnType())
                    || method.getRawParameterTypes().stream().anyMatch(vectorApi));
    assertThat(
            CLASSES.stream()
                .flatMap(type -> type.getFieldAccessesFromSelf().stream())
                .map(access -> access.getTarget().getName())
                .filter(name -> name.startsWith("SPECIES_")))
        .containsOnly("SPECIES_PREFERRED");
  }
}
