package org.glucotrial.protocol.cohort;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.glucotrial.input.Words;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.numeric.random.WeightedChoice;
import org.glucotrial.person.cohort.Cohort;
import org.glucotrial.person.cohort.CohortDesign;
import org.glucotrial.person.cohort.CohortSetting;
import org.glucotrial.person.cohort.DrawnCohort;
import org.glucotrial.person.cohort.Habits;
import org.glucotrial.person.cohort.ListedCohort;
import org.glucotrial.person.cohort.MixedCohort;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.physiology.BodyModel;
import org.glucotrial.person.physiology.ImpossibleSubjectException;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.protocol.shared.Limits;
import org.glucotrial.protocol.shared.ProtocolFiles;
import org.glucotrial.protocol.shared.SettingValues;
import org.glucotrial.setting.Setting;

/** Reads a protocol's {@code cohort}. */
public final class CohortReader {
  public static final Map<String, Setting> NUMERIC =
      SettingValues.byKey(List.of(CohortSetting.values()));

  private static final String LOW_SHARES = "low-alert-shares";
  private static final String HIGH_SHARES = "high-alert-shares";
  private static final String CHECK_SHARES = "post-meal-check-shares";
  public static final List<String> KEYS =
      Stream.concat(
              Stream.of(
                  "population",
                  "size",
                  "file",
                  BaselineReader.KEY,
                  LOW_SHARES,
                  HIGH_SHARES,
                  CHECK_SHARES),
              NUMERIC.keySet().stream())
          .toList();

  private CohortReader() {}

  /** The described bodies are those whose parameters a file gives. */
  public record Read(Cohort cohort, CohortColumns columns, Set<BodyModel> described) {}

  /** The factors are the names under {@code by}. */
  public static Read read(Node node, long seed, List<String> factors, ProtocolFiles sources) {
    CohortDesign design = design(node, seed);
    Optional<Node> file = node.find("file");
    if (file.isPresent()) {
      node.find("population")
          .or(() -> node.find("size"))
          .ifPresent(
              other -> {
                throw file.get()
                    .error(
                        "a cohort has either a file or a "
                            + other.key()
                            + "; to replace it whole, use --set 'cohort={file: ...}'");
              });
      return sources.read(
          file.get(),
          Read.class,
          List.of(),
          location ->
              CohortFile.read(
                  location,
                  design,
                  PhysiologyModel.laterBodies(PhysiologyModel.ALL),
                  factors,
                  sources::warn));
    }
    Node population = node.get("population", "adult");
    int size = node.get("size", "100").asWhole(1, Limits.SUBJECT_REPETITIONS);
    Cohort cohort =
        population.entries() == null
            ? new DrawnCohort(population.asChoice(Population.class), size, design)
            : new MixedCohort(mix(population), size, design);
    try {
      if (!design.settings().changed().isEmpty()) {
        cohort.subject(0); // Odd titration settings may let no draw pass.
      }
    } catch (ImpossibleSubjectException e) {
      throw node.error(String.valueOf(e.getMessage()));
    }
    return new Read(cohort, CohortColumns.NONE, Set.of());
  }

  /** Refuses later bodies that cannot be made: any listed subject's, or the first drawn one's. */
  public static void requireBodies(Node node, Cohort cohort, List<BodyModel> laterBodies) {
    int tried = laterBodies.isEmpty() ? 0 : cohort instanceof ListedCohort ? cohort.size() : 1;
    for (int index = 0; index < tried; index++) {
      try {
        cohort.subjects(List.of(index), laterBodies);
      } catch (ImpossibleSubjectException e) {
        throw node.error("for " + cohort.id(index) + ", " + e.getMessage());
      }
    }
  }

  /** In a fixed order, so that the order in which they are written changes nothing. */
  private static WeightedChoice<Population> mix(Node node) {
    Map<Population, Double> shares = new EnumMap<>(Population.class);
    node.asMapping()
        .forEach(
            (name, share) ->
                shares.merge(
                    Node.scalar(share.place(), "a key of population", name)
                        .asChoice(Population.class),
                    share.asNumber(0, 1e9),
                    Double::sum));
    shares.values().removeIf(share -> share == 0);
    if (shares.isEmpty()) {
      throw node.expected("age groups with their shares, such as {adult: 60, child: 40}");
    }
    return new WeightedChoice<>(List.copyOf(shares.keySet()), List.copyOf(shares.values()));
  }

  private static CohortDesign design(Node node, long seed) {
    CohortDesign standard = CohortDesign.standard(seed);
    CohortDesign design =
        new CohortDesign(
            seed,
            SettingValues.read(node, NUMERIC),
            node.find(LOW_SHARES)
                .map(low -> alertShares(low, Habits.LOW_ALERT_OFF))
                .orElse(standard.lowAlertsMgDl()),
            node.find(HIGH_SHARES)
                .map(high -> alertShares(high, Habits.HIGH_ALERT_OFF))
                .orElse(standard.highAlertsMgDl()),
            node.find(CHECK_SHARES)
                .map(CohortReader::checkShares)
                .orElse(standard.postMealChecks()));
    if (Collections.max(design.lowAlertsMgDl().values())
        >= Collections.min(design.highAlertsMgDl().values())) {
      throw node.find(LOW_SHARES)
          .orElseGet(() -> node.get(HIGH_SHARES))
          .error("every low alert must be below every high alert");
    }
    return design;
  }

  private static WeightedChoice<Double> alertShares(Node node, double offMgDl) {
    return shares(node, level -> SettingValues.alertMgDl(level, offMgDl, ""));
  }

  private static WeightedChoice<Double> checkShares(Node node) {
    return shares(node, checks -> checks.asWhole(0, Habits.MAX_POST_MEAL_CHECKS));
  }

  private static WeightedChoice<Double> shares(Node node, ToDoubleFunction<Node> reader) {
    List<Double> weights =
        node.asMapping().values().stream().map(weight -> weight.asNumber(0, 1e9)).toList();
    if (weights.stream().noneMatch(weight -> weight > 0)) {
      throw node.expected("values with their shares, such as {70: 30, off: 70}");
    }
    return new WeightedChoice<>(
        node.asMapping().values().stream()
            .map(
                entry ->
                    reader.applyAsDouble(
                        Node.scalar(entry.place(), "a key of " + node.key(), entry.key())))
            .toList(),
        weights);
  }

  /** The cohort with every default written out. */
  public static Map<String, Object> resolved(Node node, Cohort cohort) {
    Map<String, Object> resolved = new LinkedHashMap<>();
    if (node.find("file").isPresent()) {
      resolved.put("file", node.get("file").plain());
    } else {
      Node population = node.get("population", "adult");
      resolved.put(
          "population",
          population.entries() == null
              ? population.asChoice(Population.class).label()
              : population.plain());
      resolved.put("size", cohort.size());
    }
    node.find(BaselineReader.KEY)
        .ifPresent(baseline -> resolved.put(BaselineReader.KEY, baseline.plain()));
    CohortDesign design = cohort.design();
    NUMERIC.forEach(
        (key, setting) ->
            resolved.put(key, new BigDecimal(Words.number(design.settings().get(setting)))));
    resolved.put(LOW_SHARES, resolved(design.lowAlertsMgDl()));
    resolved.put(HIGH_SHARES, resolved(design.highAlertsMgDl()));
    resolved.put(CHECK_SHARES, resolved(design.postMealChecks()));
    return resolved;
  }

  private static Map<String, Object> resolved(WeightedChoice<Double> shares) {
    Map<String, Object> byValue = new LinkedHashMap<>();
    for (int i = 0; i < shares.values().size(); i++) {
      byValue.put(
          SettingValues.formatAlert(shares.values().get(i)),
          new BigDecimal(Words.number(shares.weights().get(i))));
    }
    return byValue;
  }
}
