package org.glucotrial.protocol.modelfile;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glucotrial.device.gap.GapModel;
import org.glucotrial.device.gap.PublishedGapModel;
import org.glucotrial.input.Location;
import org.glucotrial.input.Words;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.setting.Clock;

/** A gap model's file. */
public final class GapFile {
  public static final Map<String, GapModel> BUILT_IN =
      Stream.of(PublishedGapModel.values())
          .collect(Collectors.toUnmodifiableMap(Words::kebab, PublishedGapModel::model));

  private GapFile() {}

  public static GapModel read(Location file, Consumer<String> warnings) throws IOException {
    Node root =
        ModelFile.open(
            file,
            "gaps",
            warnings,
            "period-min",
            "sensor-life-days",
            "first-gap-chance",
            "later-gap-chance",
            "go-on-chance",
            "proneness-variance",
            "failure-chance");
    Node period = root.get("period-min", "5");
    int periodMin = period.asWhole(1, Clock.MINUTES_PER_HOUR);
    if (Clock.MINUTES_PER_DAY % periodMin != 0) {
      throw period.expected("a number of minutes that divides a day");
    }
    Node first = root.get("first-gap-chance");
    return new GapModel(
        periodMin,
        root.get("sensor-life-days").asWhole(1, 365),
        ModelFile.numbers(first, 0, 1),
        ModelFile.numbers(root.find("later-gap-chance").orElse(first), 0, 1),
        ModelFile.numbers(root.get("go-on-chance"), 0, 1),
        root.get("proneness-variance", "0").asNumber(0, 1000),
        ModelFile.numbers(root.get("failure-chance", "0"), 0, 1));
  }

  public static void write(Location file, GapModel model, String notes) throws IOException {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("period-min", model.periodMin());
    keys.put("sensor-life-days", model.sensorLifeDays());
    keys.put("first-gap-chance", model.firstGapChance());
    keys.put("later-gap-chance", model.laterGapChance());
    keys.put("go-on-chance", model.goOnChance());
    keys.put("proneness-variance", model.pronenessVariance());
    keys.put("failure-chance", model.failureChance());
    ModelFile.write(file, "gaps", notes, keys);
  }
}
