package org.glucotrial.study.lifestyle;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.glucotrial.command.BaseCommand;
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
import picocli.CommandLine.Option;

/** How many virtual people to simulate, and how they differ from the lifestyle. */
final class SubjectFlags {
  /** As in a protocol, so that --set takes it too. */
  private static final String PHYSIOLOGY = "physiology";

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

  @Option(
      names = "--physiology",
      paramLabel = "BODY",
      description = "hovorka, uva-variable (default) or uva-2008.")
  private String physiology = PhysiologyModel.UVA_VARIABLE.key();

  PhysiologyModel physiology() {
    return Node.scalar("--physiology", "the physiology", given.getOrDefault(PHYSIOLOGY, physiology))
        .asChoice(PhysiologyModel.byKey());
  }

  Settings given() {
    Map<String, Node> values = new LinkedHashMap<>();
    given.forEach((key, value) -> values.put(key, Node.scalar("--set", key, value)));
    values.remove(PHYSIOLOGY);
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
