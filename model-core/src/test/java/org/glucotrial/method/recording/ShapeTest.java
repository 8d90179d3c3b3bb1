package org.glucotrial.method.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.glucotrial.method.recording.ShapeMeasure.CHANGE_15;
import static org.glucotrial.method.recording.ShapeMeasure.MEMORY_1H;
import static org.glucotrial.method.recording.ShapeMeasure.MEMORY_24H;
import static org.glucotrial.method.recording.ShapeMeasure.MEMORY_3H;
import static org.glucotrial.method.recording.ShapeMeasure.SD_AT_4;
import static org.glucotrial.method.recording.ShapeMeasure.SD_OF_DAYS;
import static org.glucotrial.method.recording.ShapeMeasure.TIME_OF_DAY;

import java.io.IOException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.glucotrial.Outside;
import org.junit.jupiter.api.Test;

class ShapeTest {
  private static final double NONE = Double.NaN;
  private static final long MIDNIGHT_S = 19_000L * 86_400;

  private static double[] quarterHours(int days, IntToDoubleFunction mgDl) {
    return IntStream.range(0, 96 * days).mapToDouble(mgDl).toArray();
  }

  private static Shape shape(Recording.Builder readings) {
    return Shape.of(QuarterHours.of(readings.build()));
  }

  private static double[] all(Shape shape) {
    return Arrays.stream(ShapeMeasure.values()).mapToDouble(shape::get).toArray();
  }

  @Test
  void equalsNumPyForRealPeople() throws IOException {
    Map<String, Recording.Builder> people = new HashMap<>();
    for (Map<String, String> row : Outside.table("people/readings.csv")) {
      long seconds =
          LocalDateTime.parse(cell(row, "time").replace(' ', 'T')).toEpochSecond(ZoneOffset.UTC);
      people
          .computeIfAbsent(cell(row, "subject"), subject -> new Recording.Builder())
          .add(seconds, seconds, Float.parseFloat(cell(row, "glucose_mgdl")));
    }
    List<Map<String, String>> expected = Outside.table("people/shape.csv");
    assertThat(expected).hasSize(31);
    for (Map<String, String> row : expected) {
      Shape shape = shape(Objects.requireNonNull(people.get(cell(row, "subject"))));
      for (ShapeMeasure measure : ShapeMeasure.values()) {
        // The file has four decimals.
        assertThat(shape.get(measure))
            .as("%s of %s", measure, cell(row, "subject"))
            .isCloseTo(Double.parseDouble(cell(row, measure.column())), within(0.5e-4));
      }
    }
  }

  private static String cell(Map<String, String> row, String column) {
    return Objects.requireNonNull(row.get(column));
  }

  @Test
  void dailyWaveRemembersAsTheCosineOfTheLag() {
    Shape shape =
        Shape.of(quarterHours(14, i -> 120 * Math.exp(0.5 * Math.cos(2 * Math.PI * i / 96))), 15);
    // The pairs stop short of a whole number of waves by the lag, which is under 1% of them.
    assertThat(shape.get(MEMORY_1H)).isCloseTo(Math.cos(2 * Math.PI / 24), within(0.001));
    assertThat(shape.get(MEMORY_3H)).isCloseTo(Math.cos(2 * Math.PI / 8), within(0.01));
    assertThat(shape.get(MEMORY_24H)).isCloseTo(1, within(1e-9));
    assertThat(shape.get(SD_AT_4)).isCloseTo(0, within(1e-9));
    assertThat(shape.get(SD_OF_DAYS)).isCloseTo(0, within(1e-9));
    assertThat(shape.get(TIME_OF_DAY)).isCloseTo(100, within(1e-9));
  }

  @Test
  void varianceSplitsBetweenDaysAndTimeOfDay() {
    Shape shape =
        Shape.of(
            quarterHours(14, i -> 150 + (i / 96 % 2 == 0 ? 40 : -40) + (i % 2 == 0 ? 30 : -30)),
            15);
    assertThat(shape.get(SD_OF_DAYS)).isCloseTo(40, within(1e-9));
    assertThat(shape.get(TIME_OF_DAY)).isCloseTo(100 * 900.0 / (900 + 1600), within(1e-9));
  }

  @Test
  void nightIsReadAtFourExactly() {
    Shape shape = Shape.of(quarterHours(2, i -> i == 16 ? 160 : 100), 15);
    assertThat(shape.get(SD_AT_4)).isCloseTo(30, within(1e-9));
    assertThat(shape.get(CHANGE_15)).isCloseTo(Math.sqrt(2 * 3600.0 / 191), within(1e-9));
  }

  @Test
  void clipsFirstThenJoinsPausesOfUpTo25Minutes() {
    double[] readings = new double[20];
    Arrays.fill(readings, NONE);
    readings[1] = 10; // 00:05
    readings[6] = 900; // 00:30, 25 min later
    readings[12] = 100; // 01:00, 30 min later
    assertThat(Arrays.copyOf(QuarterHours.of(readings, 5).valuesMgDl(), 6))
        .containsExactly(NONE, 40 + 360 * 10 / 25.0, 400, NONE, 100, NONE);
  }

  @Test
  void wholeDayHasAtLeast77QuarterHours() {
    double[] readings = quarterHours(3, i -> i % 96 < 76 + i / 96 ? 100 + 20 * (i / 96) : NONE);
    assertThat(QuarterHours.of(readings, 15).wholeDays()).containsExactly(1, 2);
    Shape shape = Shape.of(readings, 15);
    assertThat(shape.daysUsed()).isEqualTo((76 + 77 + 78) / 96.0);
    assertThat(shape.get(SD_OF_DAYS)).isCloseTo(10, within(1e-9));
  }

  @Test
  void usesTheFirstReadingsDayAndTheNext13() {
    double[] readings = new Random(1).doubles(20 * 96, 50, 300).toArray();
    Arrays.fill(readings, 0, 96 + 40, NONE);
    Shape shape = Shape.of(readings, 15);
    assertThat(shape.wholeDays()).isEqualTo(13);
    assertThat(all(shape))
        .containsExactly(all(Shape.of(Arrays.copyOfRange(readings, 96, 15 * 96), 15)));
  }

  @Test
  void recordingAndSamplesGiveTheSameBits() {
    Random random = new Random(2);
    double[] readings = new double[14 * 288];
    Recording.Builder recording = new Recording.Builder();
    for (int i = 0; i < readings.length; i++) {
      readings[i] = random.nextInt(3) == 0 ? NONE : 30 + random.nextInt(400);
      if (!Double.isNaN(readings[i])) {
        recording.add(MIDNIGHT_S + 300L * i, MIDNIGHT_S + 300L * i, (float) readings[i]);
      }
    }
    double[] values = all(Shape.of(readings, 5));
    assertThat(Arrays.stream(values).allMatch(Double::isFinite)).isTrue();
    assertThat(all(shape(recording))).containsExactly(values);
  }

  @Test
  void changeOfTheClockMakesNoStep() {
    for (int shiftS : new int[] {-3600, 3600}) {
      Recording.Builder ramp = new Recording.Builder();
      for (int i = 0; i < 200; i++) {
        long steadyS = MIDNIGHT_S + 60 + 300L * i;
        ramp.add(steadyS, steadyS + (i < 100 ? 0 : shiftS), 100 + i);
      }
      assertThat(shape(ramp).get(CHANGE_15)).isCloseTo(0, within(1e-9));
    }
  }

  @Test
  void whatCannotBeComputedIsNaN() {
    double[] nothing = {NONE, NONE, NONE, NONE, NONE, NONE, NONE};
    assertThat(all(Shape.of(new double[0], 5))).containsExactly(nothing);
    assertThat(all(shape(new Recording.Builder()))).containsExactly(nothing);
    assertThat(all(Shape.of(quarterHours(14, i -> 100 + i % 7), 30))).startsWith(NONE);
    assertThat(all(Shape.of(quarterHours(14, i -> 123), 15)))
        .containsExactly(0, NONE, NONE, NONE, 0, 0, NONE);
    Shape oneDay = Shape.of(quarterHours(1, i -> 100 + i % 7), 15);
    assertThat(oneDay.get(MEMORY_3H)).isFinite();
    assertThat(all(oneDay)).endsWith(NONE, NONE, NONE, NONE);
    assertThatThrownBy(() -> Shape.of(new double[3], 0)).hasMessageContaining("period");
  }
}
