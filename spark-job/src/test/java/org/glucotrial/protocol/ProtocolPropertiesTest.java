package org.glucotrial.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.Texts;
import org.glucotrial.input.yaml.YamlText;
import org.glucotrial.protocol.arm.ArmKeys;
import org.glucotrial.protocol.arm.NamedArm;
import org.glucotrial.protocol.cohort.CohortReader;
import org.glucotrial.protocol.sweep.Sweep;
import org.glucotrial.store.Json;

/** What holds for any protocol. */
class ProtocolPropertiesTest {
  /** The order of arms, and of a sweep's keys, is that of the results. */
  private static final Set<String> ORDERED = Set.of("arms", Sweep.KEY);

  private static ProtocolReader.Loaded load(Texts texts, Object protocol, String... overrides)
      throws IOException {
    return ProtocolReader.read(texts.save(YamlText.of(protocol)), List.of(overrides));
  }

  /** Everything that decides the results, as lines. */
  private static List<String> meaning(ProtocolReader.Loaded loaded) {
    Protocol p = loaded.protocol();
    List<String> lines = new ArrayList<>();
    Stream.of(
            p.name(),
            p.days(),
            p.repetitions(),
            p.seed(),
            p.cohort().size(),
            p.cohort().id(0),
            p.tracedSubjects(),
            p.pairings())
        .forEach(part -> lines.add(part.toString()));
    CohortReader.NUMERIC.forEach(
        (key, setting) -> lines.add(key + p.cohort().design().settings().get(setting)));

    p.arms().forEach(arm -> lines.add(arm.name() + ArmKeys.ALL.stream().map(arm::value).toList()));
    return lines;
  }

  @Property(seed = "1", tries = 25, shrinking = ShrinkingMode.OFF)
  void hasTheProductsNumberOfArmsAndReadsBackFromItsResolvedForm(@ForAll long seed)
      throws IOException {
    try (Texts texts = new Texts(seed)) {
      RandomProtocol protocol = new RandomProtocol(texts);
      ProtocolReader.Loaded loaded = load(texts, protocol.root);
      assertThat(loaded.protocol().arms())
          .extracting(NamedArm::name)
          .hasSize(protocol.armCount)
          .doesNotHaveDuplicates();
      ProtocolReader.Loaded again = load(texts, loaded.provenance().protocol());
      assertThat(meaning(again)).isEqualTo(meaning(loaded));
      assertThat(again.provenance().protocol()).isEqualTo(loaded.provenance().protocol());
      assertThat(warnings(again)).isEqualTo(warnings(loaded));
    }
  }

  @Property(seed = "1", tries = 25, shrinking = ShrinkingMode.OFF)
  void keyOrderStyleAndCommentsChangeNothing(@ForAll long seed) throws IOException {
    try (Texts texts = new Texts(seed)) {
      Map<String, Object> root = new RandomProtocol(texts).root;
      assertThat(meaning(ProtocolReader.read(texts.save(texts.yaml(root, ORDERED)), List.of())))
          .isEqualTo(meaning(load(texts, root)));
    }
  }

  @Property(seed = "1", tries = 40, shrinking = ShrinkingMode.OFF)
  void anOverrideEqualsAnEdit(@ForAll long seed) throws IOException {
    try (Texts texts = new Texts(seed)) {
      RandomProtocol protocol = new RandomProtocol(texts);
      String group = texts.any(List.copyOf(protocol.arms.keySet()));
      Map<String, Object> arm = Objects.requireNonNull(protocol.arms.get(group));
      Map<?, ?> swept = (Map<?, ?>) arm.getOrDefault(Sweep.KEY, Map.of());
      String key =
          texts.any(
              RandomProtocol.SETTINGS.stream().filter(name -> !swept.containsKey(name)).toList());
      Object value = protocol.anyValue(key);
      ProtocolReader.Loaded overridden =
          load(
              texts,
              protocol.root,
              "days=40",
              "arms." + group + "." + key + "=" + Json.MAPPER.writeValueAsString(value));
      protocol.root.put("days", 40);
      arm.put(key, value);
      assertThat(meaning(overridden)).isEqualTo(meaning(load(texts, protocol.root)));
    }
  }

  @Property(seed = "1", tries = 200, shrinking = ShrinkingMode.OFF)
  void anOddOverrideIsReadOrRefusedWithItsFlag(@ForAll long seed) throws IOException {
    try (Texts texts = new Texts(seed)) {
      String key =
          texts.any(
              List.of(
                  "name",
                  "cohort",
                  "cohort.file",
                  "traces",
                  "compare",
                  "arms.a",
                  "arms.a.sensor",
                  "arms.a.script",
                  "arms.a.meals",
                  "arms.a.sweep.gaps",
                  "defaults.bed-time"));
      String override = key + "=" + texts.any(Texts.ODD_VALUES);
      Location file = texts.save("arms: {a: }");
      Throwable thrown = catchThrowable(() -> ProtocolReader.read(file, List.of(override)));
      if (thrown != null) {
        assertThat(thrown)
            .as(override)
            .isInstanceOf(BadInputException.class)
            .hasMessageStartingWith("--set " + override + ": ");
        assertThat(thrown.getMessage()).hasLineCount(1);
      }
    }
  }

  @Property(seed = "1", tries = 200, shrinking = ShrinkingMode.OFF)
  void damageIsReadOrRefusedWithItsPlace(@ForAll long seed) throws IOException {
    try (Texts texts = new Texts(seed)) {
      Location file = texts.saveDamaged(YamlText.of(new RandomProtocol(texts).root));
      texts.assertReadOrRefused(() -> ProtocolReader.read(file, List.of()));
    }
  }

  /** Without their places, or that of the encoding, which differs from one saving to the next. */
  private static Set<String> warnings(ProtocolReader.Loaded loaded) {
    return loaded.provenance().warnings().stream()
        .filter(warning -> !warning.contains("not UTF-8"))
        .map(warning -> warning.replaceFirst(".*?, line [0-9]+: ", ""))
        .collect(Collectors.toSet());
  }
}
