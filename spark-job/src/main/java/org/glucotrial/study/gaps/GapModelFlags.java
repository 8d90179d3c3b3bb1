package org.glucotrial.study.gaps;

import java.io.IOException;
import java.util.List;
import org.glucotrial.command.BaseCommand;
import org.glucotrial.command.ModelFlag;
import org.glucotrial.device.gap.GapModel;
import org.glucotrial.device.sensor.SensorSetting;
import org.glucotrial.input.Location;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.protocol.modelfile.GapFile;
import org.glucotrial.setting.Setting;
import picocli.CommandLine.Option;

/** A gap model to draw from. */
final class GapModelFlags {
  private static final ModelFlag<GapModel> MODEL =
      new ModelFlag<>(
          "--model",
          GapFile.BUILT_IN,
          GapFile::read,
          "model-1 to model-4, or a file that gaps fit wrote");

  @Option(
      names = {"--model", "--gaps"},
      required = true,
      paramLabel = "M",
      description = "model-1 to model-4, or a fitted model's file.")
  String name;

  @Option(
      names = "--gap-rate-scale",
      paramLabel = "X",
      description = "A factor on the chance that a gap starts (default: 1).")
  private String rateScale = "1";

  @Option(names = "--seed", paramLabel = "S", description = "The seed (default: 1).")
  long seed = 1;

  double rateScale() {
    Setting.Spec spec = SensorSetting.GAP_RATE_SCALE.spec();
    return Node.scalar("--gap-rate-scale", "the factor", rateScale)
        .asNumber(spec.min(), spec.max());
  }

  /** The model's file, if it is not built in. */
  List<Location> files(BaseCommand command) {
    return MODEL.files(command, name);
  }

  GapModel model(BaseCommand command) throws IOException {
    return MODEL.model(command, name);
  }
}
