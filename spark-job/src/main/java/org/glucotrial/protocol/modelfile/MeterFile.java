package org.glucotrial.protocol.modelfile;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.glucotrial.device.meter.ErrorDistribution;
import org.glucotrial.device.meter.ErrorDistribution.Tail;
import org.glucotrial.device.meter.MeterModel;
import org.glucotrial.input.Location;
import org.glucotrial.input.yaml.Node;

/** A meter model's file. */
public final class MeterFile {
  public static final Map<String, MeterModel> BUILT_IN =
      Map.of(
          "contour-next",
          MeterModel.CONTOUR_NEXT,
          "one-touch-ultra-2",
          MeterModel.ONE_TOUCH_ULTRA_2,
          "ideal",
          MeterModel.IDEAL);

  private static final double LARGEST_ERROR = 1000;

  private MeterFile() {}

  public static MeterModel read(Location file, Consumer<String> warnings) throws IOException {
    Node root =
        ModelFile.open(
            file,
            "meter",
            warnings,
            "zone-boundary-mgdl",
            "absolute-error-mgdl",
            "relative-error-pct");
    return new MeterModel(
        root.get("zone-boundary-mgdl").asNumber(0, 1000),
        distribution(root.get("absolute-error-mgdl")),
        distribution(root.get("relative-error-pct")));
  }

  private static ErrorDistribution distribution(Node node) {
    node.allowing(List.of("location", "scale", "shape", "low-tail", "high-tail"));
    Tail low = node.find("low-tail").map(MeterFile::tail).orElse(Tail.NONE);
    Tail high = node.find("high-tail").map(MeterFile::tail).orElse(Tail.NONE);
    if (low.chance() + high.chance() > 1) {
      throw node.error("the chances of the two tails add up to more than 1");
    }
    return new ErrorDistribution(
        node.get("location").asNumber(-LARGEST_ERROR, LARGEST_ERROR),
        node.get("scale").asNumber(0, LARGEST_ERROR),
        node.get("shape", "0").asNumber(-1e6, 1e6),
        low,
        high);
  }

  private static Tail tail(Node node) {
    node.allowing(List.of("threshold", "rate", "chance"));
    return new Tail(
        node.get("threshold").asNumber(-LARGEST_ERROR, LARGEST_ERROR),
        node.get("rate").asNumber(1e-6, 1e6),
        node.get("chance").asNumber(0, 1));
  }

  public static void write(Location file, MeterModel model, String notes) throws IOException {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("zone-boundary-mgdl", model.zoneBoundaryMgDl());
    keys.put("absolute-error-mgdl", keys(model.absoluteMgDl()));
    keys.put("relative-error-pct", keys(model.relativePct()));
    ModelFile.write(file, "meter", notes, keys);
  }

  private static Map<String, Object> keys(ErrorDistribution error) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("location", error.location());
    keys.put("scale", error.scale());
    keys.put("shape", error.shape());
    new TreeMap<>(Map.of("low-tail", error.low(), "high-tail", error.high()))
        .forEach(
            (name, tail) -> {
              if (tail.chance() > 0) {
                keys.put(
                    name,
                    new TreeMap<>(
                        Map.of(
                            "threshold",
                            tail.threshold(),
                            "rate",
                            tail.rate(),
                            "chance",
                            tail.chance())));
              }
            });
    return keys;
  }
}
