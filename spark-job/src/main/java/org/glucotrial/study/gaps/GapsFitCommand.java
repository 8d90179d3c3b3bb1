package org.glucotrial.study.gaps;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.glucotrial.command.CgmFiles;
import org.glucotrial.command.ManifestDraft;
import org.glucotrial.command.OutputOptions;
import org.glucotrial.command.ResultCommand;
import org.glucotrial.device.sensor.SensorModel;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.method.gapfit.GapFitter;
import org.glucotrial.method.recording.WearFinder;
import org.glucotrial.protocol.shared.Limits;
import org.glucotrial.realdata.cgm.CgmData;
import org.glucotrial.realdata.cgm.CgmInput;
import org.glucotrial.setting.Clock;
import org.glucotrial.store.Part;
import org.glucotrial.store.Workspace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "fit",
    description = "Fit gap models 1 to 5 to real CGM files, and validate them by Monte Carlo.")
final class GapsFitCommand extends ResultCommand {

  @Mixin private OutputOptions output;

  @Option(
      names = "--sensor-life-days",
      paramLabel = "N",
      description = "How long a sensor is meant to last (default: 10).")
  private int lifeDays = 10;

  @Option(
      names = "--min-days",
      paramLabel = "X",
      description = "The shortest wear to keep (default: 0.9 x the sensor's life).")
  private @Nullable String minDays;

  @Option(
      names = "--max-days",
      paramLabel = "X",
      description = "The longest wear to keep (default: 1.05 x the sensor's life).")
  private @Nullable String maxDays;

  @Option(
      names = "--period-min",
      paramLabel = "N",
      description = "The sampling period (default: that of most readings).")
  private @Nullable Integer periodMin;

  @Option(
      names = "--new-sensor-pause-min",
      paramLabel = "N",
      description =
          "A pause this long starts a new sensor, unless files name theirs (default: 120).")
  private int pauseMin = GapsCommand.NEW_SENSOR_PAUSE_MIN;

  @Option(
      names = "--warm-up-min",
      paramLabel = "N",
      description = "Count sensor days from this long before the first reading (default: 0).")
  private int warmUpMin;

  @Option(
      names = "--gap-states",
      paramLabel = "N",
      description =
          "In models 3 to 5, the chance that a gap goes on may differ after 1 to N missed samples"
              + " (default: 4).")
  private int states = 4;

  @Option(
      names = "--day-groups",
      paramLabel = "G",
      description =
          "Days that share a chance in models 2, 3 and 5: bic (default), each, or such as"
              + " 1,7-8/2-6/9/10.")
  private String days = GroupsText.BY_BIC;

  @Option(
      names = "--first-day-groups",
      paramLabel = "G",
      description = "The same for model 4's first gap.")
  private String firstDays = GroupsText.BY_BIC;

  @Option(
      names = "--later-day-groups",
      paramLabel = "G",
      description = "The same for its later gaps.")
  private String laterDays = GroupsText.BY_BIC;

  @Option(
      names = "--beta-groups",
      paramLabel = "G",
      description =
          "Gap states that share a chance to go on: bic (default), each, or such as 1-3/4.")
  private String betas = GroupsText.BY_BIC;

  @Option(
      names = "--early-failures",
      description = "Also fit the chance that a sensor dies early, and put it in the model files.")
  private boolean earlyFailures;

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "Simulated datasets for each model (default: 100).")
  private int replicates = 100;

  @Option(
      names = "--resamples",
      paramLabel = "N",
      description = "Resamples for the confidence intervals (default: 500).")
  private int resamples = 500;

  @Option(names = "--seed", paramLabel = "S", description = "The seed (default: 1).")
  private long seed = 1;

  @Mixin private CgmFiles files;

  GapsFitCommand() {
    super(GapStudyReport::new);
  }

  @Override
  protected void execute() throws IOException {
    // The flags are checked before any file is read, though the period may come from the files.
    study(periodMin == null ? SensorModel.PERIOD_MIN : periodMin);
    ManifestDraft manifest =
        new ManifestDraft(this)
            .putFlags("sensor-life-days", "new-sensor-pause-min", "warm-up-min", "gap-states")
            .putFlags("day-groups", "first-day-groups", "later-day-groups", "beta-groups")
            .putFlags("early-failures", "replicates", "resamples", "seed");
    CgmInput input = files.find(this, manifest::warn);
    input.options().given().forEach(manifest::put);
    output.writeTables(
        manifest,
        input.files(),
        (cluster, folder) -> {
          CgmData data = manifest.read(input, cluster);
          GapStudy study = study(periodMin == null ? data.commonestPeriodMin() : periodMin);
          WearRules rules = study.rules();
          manifest
              .put("min-days", rules.minDays())
              .put("max-days", rules.maxDays())
              .put("period-min", rules.periodMin());
          List<WearRules.Candidate> wears = study.findWears(data);
          Workspace workspace = folder.claim(GapStudyTables.ALL, GapStudy.MODEL_FILES);
          err().println("Fitting and validating");
          List<Part> parts = new ArrayList<>(study.run(cluster, wears, workspace, manifest::warn));
          parts.addAll(data.writeSummaries(workspace));
          return parts;
        });
  }

  private GapStudy study(int period) {
    if (Clock.MINUTES_PER_DAY % within("--period-min", period, 1, Clock.MINUTES_PER_HOUR) != 0) {
      throw new BadInputException(
          "a period of " + period + " min does not divide a day; give --period-min");
    }
    within("--sensor-life-days", lifeDays, 1, 365);
    within("--gap-states", states, 1, 100);
    double shortest =
        minDays == null
            ? 9 * lifeDays / 10.0
            : Node.scalar("--min-days", "the length", minDays).asNumber(0.01, lifeDays);
    double longest =
        maxDays == null
            ? 105 * lifeDays / 100.0
            : Node.scalar("--max-days", "the length", maxDays).asNumber(shortest, Limits.DAYS);
    WearFinder finder =
        new WearFinder(
            within("--new-sensor-pause-min", pauseMin, 2 * period, Integer.MAX_VALUE),
            within("--warm-up-min", warmUpMin, 0, Clock.MINUTES_PER_DAY));
    return new GapStudy(
        new WearRules(finder, period, shortest, longest),
        new GapFitter(
            period,
            lifeDays,
            states,
            GroupsText.parse("--day-groups", days, lifeDays),
            GroupsText.parse("--first-day-groups", firstDays, lifeDays),
            GroupsText.parse("--later-day-groups", laterDays, lifeDays),
            GroupsText.parse("--beta-groups", betas, states)),
        earlyFailures,
        within("--replicates", replicates, 2, 10_000),
        within("--resamples", resamples, 20, 10_000),
        seed);
  }
}
