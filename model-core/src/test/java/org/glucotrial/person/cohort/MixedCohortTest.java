package org.glucotrial.person.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.glucotrial.numeric.random.WeightedChoice;
import org.glucotrial.person.physiology.Population;
import org.junit.jupiter.api.Test;

class MixedCohortTest {
  private static final CohortDesign DESIGN = CohortDesign.standard(1);

  @Property(seed = "1", tries = 50)
  void everyFirstPartHasTheSharesAndEveryNameIsFound(
      @ForAll @IntRange(min = 1, max = 99) int adults,
      @ForAll @IntRange(min = 1, max = 99) int adolescents,
      @ForAll @IntRange(min = 1, max = 99) int children) {
    Cohort cohort =
        new MixedCohort(
            new WeightedChoice<>(
                List.of(Population.values()),
                List.of(0.1 * adults, 0.1 * adolescents, 0.1 * children)),
            200,
            DESIGN);
    int childrenSoFar = 0;
    for (int index = 0; index < cohort.size(); index++) {
      childrenSoFar += cohort.id(index).startsWith("child") ? 1 : 0;
      assertThat((double) childrenSoFar)
          .isCloseTo((index + 1.0) * children / (adults + adolescents + children), within(1.0));
      assertThat(cohort.indexOf(cohort.id(index))).hasValue(index);
    }
    assertThat(cohort.indexOf("child-%06d".formatted(childrenSoFar + 1))).isEmpty();
  }

  @Test
  void aSubjectAndTheirTherapyAreThoseOfTheAgeGroupAlone() {
    Cohort mix =
        new MixedCohort(
            new WeightedChoice<>(List.of(Population.ADULT, Population.CHILD), List.of(60.0, 40.0)),
            10,
            DESIGN);
    for (Population population : List.of(Population.ADULT, Population.CHILD)) {
      Cohort alone = new DrawnCohort(population, 2, DESIGN);
      assertThat(
              mix.subject(mix.indexOf(alone.id(1)).orElseThrow())
                  .firstBody()
                  .therapy(mix.standardTherapy()))
          .isEqualTo(alone.subject(1).firstBody().therapy(alone.standardTherapy()));
    }
  }
}
