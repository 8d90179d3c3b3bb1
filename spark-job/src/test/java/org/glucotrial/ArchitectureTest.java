package org.glucotrial;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** From the top. A package may use those below it, and those beside it if that makes no cycle. */
  private static final List<String> LAYERS =
      List.of(
          "cli",
          "report",
          "trial metrics gapstudy devicestudy accuracystudy replaystudy",
          "studyfile",
          "analysis cgm",
          "protocol input store cluster",
          "api simulation recording gapfit devicefit accuracy neteffect",
          "behaviour pump",
          "sensor meter gap mishap physiology cohort algorithm",
          "outcome stats random setting control simd");

  private static final int FIRST_CORE_LAYER = LAYERS.indexOf("behaviour pump") - 1;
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
  }

  @Test
  void theBuiltInControllersUseNothingThatAPlugInCannot() {
    noClasses()
        .that()
        .resideInAnyPackage("org.glucotrial.algorithm", "org.glucotrial.control")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages(
            "java..", "org.jspecify..", "org.glucotrial.algorithm", "org.glucotrial.control")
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
}
