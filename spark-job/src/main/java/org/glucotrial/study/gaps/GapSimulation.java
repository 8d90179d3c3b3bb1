package org.glucotrial.study.gaps;

import java.io.IOException;
import java.io.Serializable;
import java.io.Writer;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.glucotrial.analysis.OutcomeTables;
import org.glucotrial.analysis.StatisticsTables;
import org.glucotrial.analysis.Task;
import org.glucotrial.cluster.Cluster;
import org.glucotrial.device.gap.GapCharacteristic;
import org.glucotrial.device.gap.GapModel;
import org.glucotrial.device.gap.GapSample;
import org.glucotrial.device.gap.Wear;
import org.glucotrial.numeric.random.StreamKey;
import org.glucotrial.store.Part;
import org.glucotrial.store.PartWriters;
import org.glucotrial.store.Table;
import org.glucotrial.store.Workspace;

/**
 * Gaps alone, for sensors that are each worn by a subject of their own. A sensor depends on the
 * seed and its name.
 */
record GapSimulation(String modelName, GapModel model, int sensors, double rateScale, long seed)
    implements Serializable {
  static final String TRACES_HEADER = "subject,sensor,time,glucose_mgdl\n";
  static final List<Table> TABLES =
      List.of(OutcomeTables.SENSORS, OutcomeTables.GAPS, StatisticsTables.GAP_FREQUENCIES);

  private static final int SENSORS_PER_PARTITION = 250_000;

  /** The traces say when there is a reading, not what it is. */
  private static final int PLACEHOLDER_MGDL = 120;

  private static final LocalDateTime START = LocalDateTime.of(2000, 1, 1, 0, 0);

  private record Written(List<Part> parts, GapSample sample) implements Serializable {}

  private static String subject(int index) {
    return "sensor-" + StringUtils.leftPad(Integer.toString(index + 1), 7, '0');
  }

  private int samples() {
    return model.sensorLifeDays() * model.samplesPerDay();
  }

  private Wear wear(String subject) {
    return model.drawWear(StreamKey.of(seed, subject), 0, 0, 0, samples(), rateScale);
  }

  List<Part> run(Cluster cluster, Workspace workspace) throws IOException {
    int partitions = (sensors - 1) / SENSORS_PER_PARTITION + 1;
    List<Written> written =
        cluster.numbers(partitions, partitions).map(number -> write(workspace, number)).collect();
    GapSample all =
        written.stream().map(Written::sample).reduce(new GapSample(), GapSample::addAll);
    List<Part> parts = new ArrayList<>();
    written.forEach(own -> parts.addAll(own.parts()));
    List<List<Object>> frequencies = new ArrayList<>();
    for (GapCharacteristic c : GapCharacteristic.values()) {
      frequencies.addAll(StatisticsTables.frequencyRows(modelName, c.label(), all.of(c)));
    }
    parts.add(workspace.write(StatisticsTables.GAP_FREQUENCIES, frequencies));
    return parts;
  }

  private Written write(Workspace workspace, int number) throws IOException {
    GapSample sample = new GapSample();
    try (PartWriters writers =
        new PartWriters(workspace, number, List.of(OutcomeTables.SENSORS, OutcomeTables.GAPS))) {
      for (int index = number * SENSORS_PER_PARTITION;
          index < Math.min(sensors, (number + 1) * SENSORS_PER_PARTITION);
          index++) {
        Task task = new Task(subject(index), modelName, 1);
        Wear wear = wear(task.subject());
        sample.add(wear);
        OutcomeTables.addWear(
            writers.of(OutcomeTables.SENSORS), writers.of(OutcomeTables.GAPS), task, 1, wear);
      }
      return new Written(writers.finish(), sample);
    }
  }

  /**
   * The same sensors as a plain CGM table, with no row for a missing sample. No cell needs quoting.
   */
  void writeTraces(Writer out) throws IOException {
    List<String> rowEnds =
        IntStream.range(0, samples())
            .mapToObj(
                sample ->
                    ",1,"
                        + START
                            .plusMinutes((long) sample * model.periodMin())
                            .format(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
                        + ","
                        + PLACEHOLDER_MGDL
                        + "\n")
            .toList();
    out.write(TRACES_HEADER);
    for (int index = 0; index < sensors; index++) {
      String subject = subject(index);
      BitSet present = wear(subject).readings();
      for (int sample = present.nextSetBit(0);
          sample >= 0;
          sample = present.nextSetBit(sample + 1)) {
        out.write(subject);
        out.write(rowEnds.get(sample));
      }
    }
  }
}
