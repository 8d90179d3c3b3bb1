package org.glucotrial.study.replay;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.glucotrial.input.Words;
import org.glucotrial.method.neteffect.ReliabilityVerdict;
import org.glucotrial.method.neteffect.ReplayError;
import org.glucotrial.method.neteffect.Segment;
import org.glucotrial.method.neteffect.SimulatorComparison;
import org.glucotrial.store.RowSink;
import org.glucotrial.store.Table;

/** The tables of {@code replay validate}. */
final class ValidationTables {
  static final Table ERRORS =
      ValidationCase.table("errors")
          .text("subject")
          .doubles(Stream.of(ReplayError.values()).map(ReplayError::column));

  static final Table RELIABILITY =
      ValidationCase.table("reliability")
          .ints("subjects")
          .doubles("close_pct")
          .booleans("reliable")
          .doubles(Stream.of(ReplayError.values()).map(error -> "median_" + error.column()))
          .doubles("p90_rms_error_mgdl", "mean_abs_pct_70_180_error");

  static final Table TRACES =
      ValidationCase.table("traces")
          .text("subject")
          .ints("minute")
          .doubles(
              "usual_mgdl",
              "predicted_mgdl",
              "true_mgdl",
              "net_effect_mg_per_min",
              "true_net_effect_mg_per_min");

  static final List<Table> ALL = List.of(ERRORS, RELIABILITY, TRACES);

  private ValidationTables() {}

  /** Why a change counts as reliable or not, as part of a sentence. */
  static String grounds(int subjects, double closePct) {
    if (subjects == 0) {
      return "it changes nothing in the virtual subjects' day, so it is untested";
    }
    return subjects < ReliabilityVerdict.LEAST_SUBJECTS
        ? "it does something for only "
            + Words.count(subjects, "virtual subject")
            + ", too few to tell"
        : String.format(
            Locale.ROOT,
            "for %.0f%% of %s, the replay is within %.0f mg/dL of the simulator all day and within"
                + " %.0f points of its time in range; %.0f%% is asked for",
            Math.floor(closePct),
            Words.count(subjects, "virtual subject"),
            ReliabilityVerdict.LARGEST_ERROR_MGDL,
            ReliabilityVerdict.RANGE_ERROR_PCT,
            ReliabilityVerdict.RELIABLE_FROM_PCT);
  }

  static List<Object> errorRow(ValidationCase testCase, String subject, double[] errors) {
    List<Object> row = testCase.row(subject);
    DoubleStream.of(errors).forEach(row::add);
    return row;
  }

  static List<Object> reliabilityRow(ValidationCase testCase, ReliabilityVerdict verdict) {
    List<Object> row =
        testCase.row(verdict.errors().size(), verdict.closePct(), verdict.isReliable());
    Stream.of(ReplayError.values()).forEach(error -> row.add(verdict.of(error).median()));
    Collections.addAll(
        row,
        verdict.of(ReplayError.RMS_ERROR_MGDL).quantile(0.9),
        verdict.ofAbsolute(ReplayError.PCT_70_180_ERROR).mean());
    return row;
  }

  static void addTrace(
      RowSink traces, ValidationCase testCase, String subject, SimulatorComparison.Answer answer)
      throws IOException {
    Segment usual = answer.usual().segment();
    double[] predictedMgPerMin = answer.assumedMgPerMin();
    double[] trueMgPerMin = answer.truth().mgPerMin();
    for (int step = Segment.DAY_FROM; step < Segment.DAY_TO; step++) {
      traces.add(
          testCase.row(
              subject,
              usual.minute(step),
              usual.glucoseMgDl()[step],
              answer.replay().segment().glucoseMgDl()[step],
              answer.truth().segment().glucoseMgDl()[step],
              predictedMgPerMin[step],
              trueMgPerMin[step]));
    }
  }
}
