package org.glucotrial.study.devices;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.glucotrial.cluster.Cluster;
import org.glucotrial.device.meter.ErrorDistribution;
import org.glucotrial.device.meter.MeterModel;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Words;
import org.glucotrial.method.devicefit.MeterPair;
import org.glucotrial.method.devicefit.MeterValidation;
import org.glucotrial.method.devicefit.MeterZone;
import org.glucotrial.method.devicefit.ZoneFit;
import org.glucotrial.numeric.random.Purpose;
import org.glucotrial.numeric.random.RandomStream;
import org.glucotrial.numeric.random.StreamKey;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.protocol.modelfile.MeterFile;
import org.glucotrial.store.Part;
import org.glucotrial.store.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Fits a meter's error on two thirds of its pairs, and validates it on the rest (Vettoretti 2017,
 * 3.2).
 */
record MeterStudy(List<MeterPair> training, List<MeterPair> test, int boundaryMgDl, long seed) {
  static final String MODEL_FILE = "meter.yaml";

  private static final int LEAST_TEST_PAIRS = 5;

  /**
   * Splits the pairs whatever their order, and refuses too few. Without a boundary, one is found.
   */
  static MeterStudy of(
      String file, List<MeterPair> pairs, @Nullable Integer boundaryMgDl, long seed) {
    List<MeterPair> sorted = new ArrayList<>(pairs);
    sorted.sort(
        Comparator.comparingDouble(MeterPair::referenceMgDl)
            .thenComparingDouble(MeterPair::meterMgDl));
    List<MeterPair> shuffled =
        StreamKey.of(seed, "split").stream(Purpose.RESAMPLING).shuffled(sorted);
    List<MeterPair> test = shuffled.subList(0, shuffled.size() / 3);
    List<MeterPair> training = shuffled.subList(test.size(), shuffled.size());
    String tooFew =
        "too few pairs: each of two zones needs "
            + MeterZone.LEAST_PAIRS
            + " to fit and "
            + LEAST_TEST_PAIRS
            + " to test, and ";
    int boundary =
        boundaryMgDl != null
            ? boundaryMgDl
            : MeterZone.findBoundaryMgDl(training)
                .orElseThrow(
                    () ->
                        new BadInputException(
                            file,
                            tooFew
                                + "no boundary parts "
                                + Words.count(pairs.size(), "pair")
                                + " so"));
    for (MeterZone zone : MeterZone.values()) {
      List<MeterPair> own = zone.within(training, boundary);
      int tested = zone.within(test, boundary).size();
      String where = (zone == MeterZone.ABSOLUTE ? "up to " : "above ") + boundary + " mg/dL";
      if (own.size() < MeterZone.LEAST_PAIRS || tested < LEAST_TEST_PAIRS) {
        throw new BadInputException(
            file,
            tooFew
                + where
                + " there are "
                + own.size()
                + " and "
                + tested
                + " (see --zone-boundary-mgdl)");
      }
      if (!(zone.errors(own).sd() > 1e-6)) {
        throw new BadInputException(
            file, "every error " + where + " is the same, so there is no distribution to fit");
      }
    }
    return new MeterStudy(training, test, boundary, seed);
  }

  List<Part> run(Cluster cluster, Workspace workspace, int replicates) throws IOException {
    List<ErrorDistribution> fitted = new ArrayList<>();
    List<List<Object>> zones = new ArrayList<>();
    List<List<Object>> densities = new ArrayList<>();
    for (MeterZone zone : MeterZone.values()) {
      Distribution errors = zone.errors(zone.within(training, boundaryMgDl));
      ZoneFit fit = ZoneFit.of(errors);
      fitted.add(fit.distribution());
      zones.add(
          MeterFitTables.zoneRow(
              zone, boundaryMgDl, errors, zone.within(test, boundaryMgDl).size(), fit));
      densities.addAll(MeterFitTables.densityRows(zone, errors, fit));
    }
    MeterModel model = new MeterModel(boundaryMgDl, fitted.get(0), fitted.get(1));
    MeterFile.write(
        workspace.folder().child(MODEL_FILE),
        model,
        "Fitted to " + Words.count(training.size(), "pair"));
    return List.of(
        workspace.write(MeterFitTables.ZONES, zones),
        workspace.write(MeterFitTables.SPREAD, MeterFitTables.spreadRows(training)),
        workspace.write(MeterFitTables.DENSITIES, densities),
        workspace.write(MeterFitTables.VALIDATION, validate(cluster, model, replicates)));
  }

  private List<List<Object>> validate(Cluster cluster, MeterModel fitted, int replicates) {
    List<MeterModel> models =
        List.of(
            fitted,
            MeterValidation.twoZoneGaussian(training, boundaryMgDl),
            MeterValidation.oneZoneGaussian(training));
    List<MeterValidation> zones =
        Stream.of(MeterZone.values())
            .map(zone -> new MeterValidation(zone, zone.within(test, boundaryMgDl)))
            .toList();
    long ownSeed = seed;
    return cluster
        .numbers(replicates, cluster.partitions(4, replicates / 4))
        .map(index -> index + 1)
        .flatMap(
            replicate -> {
              RandomStream random =
                  StreamKey.of(ownSeed, "validation").stream(Purpose.RESAMPLING, replicate);
              List<List<Object>> rows = new ArrayList<>();
              for (int m = 0; m < models.size(); m++) {
                for (MeterZone zone : MeterZone.values()) {
                  MeterValidation.Verdict verdict =
                      zones.get(zone == MeterZone.ABSOLUTE ? 0 : 1).test(models.get(m), random);
                  rows.add(
                      List.of(
                          MeterFitTables.MODELS.get(m),
                          Words.kebab(zone),
                          replicate,
                          verdict.ks().distance(),
                          verdict.ks().p(),
                          verdict.cvm().statistic(),
                          verdict.cvm().rejects()));
                }
              }
              return rows.iterator();
            })
        .collect();
  }
}
