package org.glucotrial.study.trial;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.glucotrial.analysis.Task;
import org.glucotrial.command.BaseCommand;
import org.glucotrial.input.Words;
import org.glucotrial.store.Integrity;
import org.glucotrial.store.Manifest;
import org.glucotrial.store.Result;
import org.glucotrial.study.trial.job.Resimulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description =
        "Check a result's files against its manifest, and simulate a sample of its tasks again.")
public final class VerifyCommand extends BaseCommand {
  private static final int MOST_PROBLEMS = 50;

  @Parameters(index = "0", paramLabel = "DIR", description = "A result folder.")
  private String folder;

  @Option(
      names = "--sample",
      paramLabel = "N",
      description = "How many tasks to simulate again; 0 checks the files alone (default: 24).")
  private int sample = 24;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed that picks those tasks (default: a new one each time).")
  private @Nullable Long seed;

  @Mixin private ProgramFlags programFlags;

  @Override
  protected void execute() throws IOException {
    within("--sample", sample, 0, 1_000_000);
    Result result = Result.open(location(folder));
    Manifest manifest = result.manifest();
    failOn(Integrity.problems(result));
    // Before anything is printed, since a plug-in has the command run again under spark-submit.
    Resimulation reproduction =
        result.isTrial() && sample > 0 ? new Resimulation(result, programFlags.programs()) : null;
    out()
        .println(
            "The files match the manifest: "
                + Words.count(manifest.tables().size(), "table")
                + ", "
                + Words.count(
                    manifest.tables().values().stream().mapToLong(Manifest.TableEntry::rows).sum(),
                    "row")
                + ".");
    if (reproduction == null) {
      return;
    }
    long chosenSeed = seed != null ? seed : new Random().nextInt(1_000_000);
    List<String> differences = new ArrayList<>();
    int tasks = 0;
    for (Map.Entry<Integer, List<Task>> chunk :
        reproduction.sample(sample, new Random(chosenSeed)).entrySet()) {
      List<String> own = reproduction.differences(chunk.getKey(), chunk.getValue());
      if (!own.isEmpty() && differences.isEmpty()) {
        reproduction.blameController(chunk.getKey(), chunk.getValue()).ifPresent(out()::println);
      }
      differences.addAll(own);
      tasks += chunk.getValue().size();
    }
    reproduction.leftOut().forEach(part -> out().println("Left out: " + part + "."));
    failOn(differences);
    out()
        .println(
            tasks
                + " of "
                + Words.count(reproduction.protocol().taskCount(), "task")
                + ", simulated again, give the same bits"
                + (reproduction.leftOut().isEmpty() ? "" : " in all else")
                + " (--seed "
                + chosenSeed
                + ").");
  }

  private void failOn(List<String> problems) throws IOException {
    if (!problems.isEmpty()) {
      problems.stream().limit(MOST_PROBLEMS).forEach(out()::println);
      throw new IOException(
          folder + " does not verify: " + Words.count(problems.size(), "problem"));
    }
  }
}
