package org.glucotrial.study.gaps;

import java.io.IOException;
import java.io.Writer;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.glucotrial.device.gap.GapModel;
import org.glucotrial.input.Words;
import org.glucotrial.input.table.TableFile;
import org.glucotrial.method.recording.Recording;
import org.glucotrial.method.recording.WearFinder;
import org.glucotrial.numeric.random.StreamKey;
import org.glucotrial.realdata.cgm.CgmFile;
import org.glucotrial.realdata.cgm.SensorSeries;
import org.glucotrial.store.Csv;

/**
 * Takes the readings of simulated gaps out of someone else's traces. A new sensor starts with each
 * named one, after each long pause, and at the end of each sensor life.
 *
 * @param keepRows whether to empty the glucose cell instead of leaving the row out
 */
record GapInjection(GapModel model, double rateScale, long seed, boolean keepRows) {
  /** How many readings there were, and how many were taken out. */
  record Count(long readings, long removed) {}

  /**
   * A plain table keeps its rows and columns. A device's export, which holds names, becomes a plain
   * table.
   */
  Count write(CgmFile file, Writer out) throws IOException {
    TableFile table = file.plainTable().orElse(null);
    Csv csv =
        new Csv(
            out,
            table != null
                ? table.header().cells()
                : List.of("subject", "sensor", "time", "glucose_mgdl"));
    BitSet lostLines = new BitSet();
    long readings = 0;
    long removed = 0;
    while (file.hasNext()) {
      SensorSeries series = file.next();
      Recording recording = series.recording();
      NavigableMap<Long, Boolean> lost = lostReadings(series);
      readings += recording.size();
      removed += lost.values().stream().filter(isLost -> isLost).count();
      // A duplicate row goes with the reading that it was merged into.
      file.linesOfLast(steadyS -> Objects.requireNonNull(lost.floorEntry(steadyS)).getValue())
          .forEach(lostLines::set);
      for (int i = 0; table == null && i < recording.size(); i++) {
        String time =
            LocalDateTime.ofEpochSecond(
                    recording.steadyS(i) + recording.clockS(0) - recording.steadyS(0),
                    0,
                    ZoneOffset.UTC)
                .format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
        add(
            csv,
            List.of(series.subject(), series.sensor(), time, Words.number(recording.valueMgDl(i))),
            3,
            lost.getOrDefault(recording.steadyS(i), false));
      }
    }
    file.summary().requireGood();
    if (table != null) {
      table.forEachLine(
          line -> add(csv, line.cells(), file.glucoseColumn(), lostLines.get((int) line.number())));
    }
    csv.flush();
    return new Count(readings, removed);
  }

  private void add(Csv csv, List<String> cells, int glucoseColumn, boolean lost) {
    if (!lost || keepRows) {
      csv.add(
          IntStream.range(0, cells.size())
              .mapToObj(i -> lost && i == glucoseColumn ? "" : cells.get(i))
              .toList());
    }
  }

  private NavigableMap<Long, Boolean> lostReadings(SensorSeries series) {
    Recording recording = series.recording();
    StreamKey key = StreamKey.of(seed, series.subject() + "\n" + series.sensor());
    int life = model.sensorLifeDays() * model.samplesPerDay();
    long periodS = (long) model.periodMin() * Recording.SECONDS_PER_MINUTE;
    long jitterS =
        Math.min(periodS, (long) recording.periodMin() * Recording.SECONDS_PER_MINUTE) / 2;
    NavigableMap<Long, Boolean> lost = new TreeMap<>();
    int sensors = 0;
    for (WearFinder.Found stretch :
        new WearFinder(GapsCommand.NEW_SENSOR_PAUSE_MIN, 0)
            .find(recording, !series.sensor().isEmpty(), model.periodMin(), 0)) {
      BitSet present = new BitSet();
      long worn = -1;
      for (int i = stretch.first(); i <= stretch.last(); i++) {
        long sample =
            (recording.steadyS(i) - recording.steadyS(stretch.first()) + jitterS) / periodS;
        if (sample / life != worn) {
          worn = sample / life;
          present = model.drawWear(key, sensors++, 0, 0, life, rateScale).readings();
        }
        lost.put(recording.steadyS(i), !present.get((int) (sample % life)));
      }
    }
    return lost;
  }
}
