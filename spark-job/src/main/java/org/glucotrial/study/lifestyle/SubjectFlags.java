package org.glucotrial.study.lifestyle;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.glucotrial.command.BaseCommand;
import org.glucotrial.command.PhysiologyFlag;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.person.cohort.Cohort;
import org.glucotrial.person.cohort.CohortDesign;
import org.glucotrial.person.cohort.DrawnCohort;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.protocol.arm.ArmKeys;
import org.glucotrial.protocol.shared.SettingValues;
import org.glucotrial.setting.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How many virtual people to simulate, and how they differ from the lifestyle. */
final class SubjectFlags {
  @Option(
      names = {"--size", "--subjects"},
      paramLabel = "N",
      description = "How many subjects (default: 1000).")
  private int size = 1000;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Give a numeric arm setting another value than the lifestyle's.")
  private Map<String, String> given = new LinkedHashMap<>();

  @Mixin private PhysiologyFlag physiology;

  /** As for a protocol, --set takes it too, and wins. */
  PhysiologyModel physiology() {
    String set = given.get(ArmKeys.PHYSIOLOGY);
    return set == null ? physiology.model() : PhysiologyFlag.named(set);
  }

  Settings given() {
    Map<String, Node> values = new LinkedHashMap<>();
    given.forEach((key, value) -> values.put(key, Node.scalar("--set", key, value)));
    values.remove(ArmKeys.PHYSIOLOGY);
    return SettingValues.read(
        Node.mapping("--set", "the settings", values)
            .allowing(List.copyOf(ArmKeys.NUMERIC.keySet())),
        ArmKeys.NUMERIC);
  }

  List<Subject> draw(Population population, long seed) {
    return draw(population, size, seed, List.of(physiology()));
  }

  static List<Subject> draw(
      Population population, int size, long seed, List<PhysiologyModel> models) {
    Cohort cohort =
        new DrawnCohort(
            population,
            BaseCommand.within("--size", size, 10, 10_000),
            CohortDesign.standard(seed));
    return cohort.subjects(
        IntStream.range(0, size).boxed().toList(), PhysiologyModel.laterBodies(models));
  }
}
