package org.glucotrial.study.replay;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.glucotrial.command.CgmFlags;
import org.glucotrial.command.ManifestDraft;
import org.glucotrial.command.OutputOptions;
import org.glucotrial.command.ResultCommand;
import org.glucotrial.command.SkipBadFlag;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Words;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.realdata.cgm.CgmData;
import org.glucotrial.realdata.cgm.CgmInput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description =
        "Replay real days under other insulin, by the net-effect method. It is a research tool, and"
            + " gives no dosing advice.",
    subcommands = ReplayValidateCommand.class)
public final class ReplayCommand extends ResultCommand {
  // FILE and --out are optional to the parser, or it would ask the subcommand for them too.
  @Parameters(
      arity = "0..*",
      paramLabel = "FILE",
      description = "Files, folders or globs of CGM readings with insulin.")
  private List<String> paths = new ArrayList<>();

  @ArgGroup(exclusive = false)
  private @Nullable OutputOptions output;

  @Option(
      names = "--weight-kg",
      paramLabel = "[SUBJECT=]KG",
      description = "Body weight, of everyone or of one subject. Required; may be repeated.")
  private List<String> weights = new ArrayList<>();

  @Option(
      names = "--hba1c-pct",
      paramLabel = "[SUBJECT=]X",
      description = "The same for HbA1c (default: from mean glucose).")
  private List<String> hba1cs = new ArrayList<>();

  @Mixin private ChangeFlags changeFlags;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of the sensor's error (default: 1).")
  private long seed = 1;

  @Mixin private DayStartFlag dayStart;
  @Mixin private TherapyFlags therapy;
  @Mixin private CgmFlags reading;
  @Mixin private SkipBadFlag skipBad;

  ReplayCommand() {
    super(ReplayReport::new);
  }

  @Override
  protected void execute() throws IOException {
    if (paths.isEmpty() || output == null) {
      throw new BadInputException(
          "expected replay FILE... --weight-kg KG --out DIR, or replay validate (see replay"
              + " --help)");
    }
    if (weights.isEmpty()) {
      throw new BadInputException(
          "give the body weight with --weight-kg: the effect of a change is inversely proportional"
              + " to it");
    }
    ReplayJob job =
        new ReplayJob(
            therapy.rules(dayStart.minuteOfDay()),
            bySubject("--weight-kg", weights, 5, 400),
            bySubject("--hba1c-pct", hba1cs, 4, 20),
            changeFlags.changes(this),
            seed);
    ManifestDraft manifest = new ManifestDraft(this, givenFlags());
    CgmInput input =
        skipBad.find(this, paths, reading.options().withTherapy(therapy.options()), manifest::warn);
    output.writeTables(
        manifest,
        Stream.concat(input.files().stream(), changeFlags.files(this).stream()).toList(),
        (cluster, folder) -> {
          CgmData data = manifest.read(input, cluster);
          JavaRDD<RecordedSubject> subjects =
              job.cutIntoDays(data, therapy.options().basalUnit() != null, manifest::warn);
          return job.run(cluster, data, subjects, folder.claim(ReplayJob.TABLES), manifest::warn);
        });
  }

  private static SubjectValues bySubject(String flag, List<String> values, double min, double max) {
    Map<String, Double> named = new TreeMap<>();
    for (String text : values) {
      int equals = text.lastIndexOf('=');
      String subject = text.substring(0, Math.max(0, equals));
      if (named.put(
              subject,
              Node.scalar(flag, "the value", text.substring(equals + 1)).asNumber(min, max))
          != null) {
        throw new BadInputException(
            flag,
            "it is given twice for " + (subject.isEmpty() ? "everyone" : Words.quote(subject)));
      }
    }
    return new SubjectValues(named.remove(""), named);
  }
}
