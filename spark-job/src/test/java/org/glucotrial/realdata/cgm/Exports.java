package org.glucotrial.realdata.cgm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.glucotrial.cli.Cli;
import org.glucotrial.command.CgmFlags;
import org.glucotrial.input.FileArguments;
import org.glucotrial.input.Location;
import org.glucotrial.input.Storage;
import org.glucotrial.input.Words;
import org.glucotrial.method.neteffect.DayCutter;
import org.glucotrial.method.recording.RecordedOutcomes;
import org.glucotrial.method.recording.Recording;
import org.glucotrial.outcome.Metric;
import org.glucotrial.outcome.Window;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Files as a command reads them, but without Spark. */
record Exports(List<CgmData.Wearer> wearers, List<String> warnings) {
  static final Path AWKWARD = Cli.ROOT.resolve("spark-job/src/test/resources/awkward");

  /** The glucose of the series that most of the awkward files hold. */
  static int seriesMgDl(int index) {
    return List.of(100, 60, 100, 200).get(index / 12);
  }

  /** That series, with a line for each reading. */
  static String rows(BiFunction<LocalDateTime, Integer, String> row) {
    return IntStream.range(0, 48)
        .mapToObj(
            i ->
                row.apply(LocalDateTime.of(2024, 3, 14, 0, 0).plusMinutes(5L * i), seriesMgDl(i))
                    + "\n")
        .collect(Collectors.joining());
  }

  /** Flags are given as on a command line. */
  static CgmOptions options(String... flags) {
    return CommandLine.populateCommand(new CgmFlags(), flags).options();
  }

  static Exports read(Path path, CgmOptions options) throws IOException {
    List<Location> files =
        FileArguments.expand(List.of(Location.of(path.toString(), new Storage())), warning -> {});
    CgmInput input = new CgmInput(files, options, false);
    List<FileSummary> summaries = new ArrayList<>();
    Map<String, List<SubjectData>> pieces = new LinkedHashMap<>();
    for (CgmInput.SubjectFile named : input.named()) {
      CgmFile file = new CgmFile(named.source(), named.subject(), options);
      List<SubjectData> own = new ArrayList<>(file.logs());
      file.forEachRemaining(own::add);
      pieces.put(named.source().name(), own);
      summaries.add(file.summary());
    }
    FileSubjects.Owners owners = input.settle(input.named(), summaries);
    Exports read = new Exports(new ArrayList<>(), CgmData.warningsOf(summaries));
    CgmData.gather(
            pieces.entrySet().stream()
                .flatMap(own -> owners.assign(own.getKey(), own.getValue()))
                .iterator())
        .forEachRemaining(read.wearers()::add);
    read.wearers().forEach(wearer -> read.warnings().addAll(wearer.doubts()));
    return read;
  }

  static Path zip(Path file, Map<String, String> entries) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }

  List<String> subjects() {
    return wearers.stream().map(CgmData.Wearer::subject).toList();
  }

  Recording recording() {
    assertThat(subjects()).hasSize(1);
    return Recording.merge(List.copyOf(wearers.get(0).bySensor().values()));
  }

  double metric(Metric metric, Window window) {
    return metric.of(RecordedOutcomes.of(recording()).outcomes().in(window));
  }

  /** Readings, mean, percent in range, lows, highs and percent active. */
  String outcomes() {
    return Stream.of(
            Metric.MEAN_MGDL,
            Metric.PCT_70_180,
            Metric.CONSENSUS_EVENTS_BELOW_70,
            Metric.CONSENSUS_EVENTS_ABOVE_180,
            Metric.PCT_ACTIVE)
        .map(metric -> Words.number(Math.rint(10 * metric(metric, Window.ALL)) / 10))
        .collect(Collectors.joining(" ", recording().size() + " ", ""));
  }

  List<DayCutter.Day> days(@Nullable Double basalUPerH) {
    return new DayCutter(
            recording(),
            wearers.get(0).log().cleaned(),
            new DayCutter.Rules(0, 60, basalUPerH, null))
        .days();
  }
}
