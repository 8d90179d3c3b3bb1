package org.glucotrial.person.cohort;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.glucotrial.numeric.random.Purpose;
import org.glucotrial.numeric.random.RandomStream;
import org.glucotrial.numeric.random.StreamKey;
import org.glucotrial.person.physiology.BodyModel;
import org.glucotrial.person.physiology.ImpossibleSubjectException;
import org.glucotrial.person.physiology.Physiology;
import org.glucotrial.person.physiology.RapidInsulin;
import org.glucotrial.person.physiology.RestingBody;
import org.glucotrial.person.physiology.SensitivityPattern;
import org.glucotrial.person.physiology.TestMeal;

/** A subject in the making: what their profile leaves open is drawn, and each body is titrated. */
final class Recruit {
  /** Four draws in five pass with the standard settings; this many fail only if none can pass. */
  private static final int MAX_DRAWS = 1000;

  private final SubjectProfile profile;
  private final CohortDesign design;
  private final StreamKey key;
  private final List<TitratedBody> bodies = new ArrayList<>();

  // Of the body that is being sought.
  private RandomStream random;
  private int draws;

  private Recruit(SubjectProfile profile, CohortDesign design) {
    this.profile = profile;
    this.design = design;
    key = StreamKey.of(design.seed(), profile.id());
    random = key.stream(Purpose.PHYSIOLOGY);
  }

  /** Together they fill the titration's lanes; each comes out as they would alone. */
  static List<Subject> subjects(
      List<SubjectProfile> profiles, List<BodyModel> laterBodies, CohortDesign design) {
    List<Recruit> all = profiles.stream().map(profile -> new Recruit(profile, design)).toList();
    addBodies(all, PhysiologyModel.FIRST_BODY, design.testMeal());
    for (BodyModel model : laterBodies) {
      for (Recruit recruit : all) {
        recruit.random = recruit.key.stream(Purpose.PHYSIOLOGY, model.name().hashCode());
        recruit.draws = 0;
      }
      addBodies(all, model, design.testMeal());
    }
    return all.stream().map(Recruit::subject).toList();
  }

  private static void addBodies(List<Recruit> all, BodyModel model, TestMeal meal) {
    for (List<Recruit> open = all; !open.isEmpty(); ) {
      List<RestingBody> candidates =
          open.stream()
              .map(recruit -> recruit.candidate(model).atRest(RapidInsulin.STANDARD))
              .toList();
      double[] carbRatios = model.carbRatiosGPerU(candidates, meal);
      List<Recruit> refused = new ArrayList<>();
      for (int i = 0; i < open.size(); i++) {
        if (!open.get(i).accept(candidates.get(i), carbRatios[i])) {
          refused.add(open.get(i));
        }
      }
      open = refused;
    }
  }

  private Optional<Physiology> stated(BodyModel model) {
    return profile.bodies().stream().filter(body -> body.model().equals(model)).findFirst();
  }

  private Physiology candidate(BodyModel model) {
    Optional<Physiology> found = stated(model);
    OptionalDouble weightKg =
        bodies.stream().mapToDouble(body -> body.physiology().weightKg()).findFirst();
    while (found.isEmpty() && draws++ < MAX_DRAWS) {
      found = model.draw(profile.population(), weightKg, random);
    }
    return found.orElseThrow(
        () ->
            new ImpossibleSubjectException(
                "no "
                    + profile.population().label()
                    + " in "
                    + MAX_DRAWS
                    + " draws has a plausible carb ratio under these titration settings"
                    + naming(model)));
  }

  private boolean accept(RestingBody atRest, double carbRatioGPerU) {
    Physiology body = atRest.physiology();
    if (stated(body.model()).isEmpty()
        && !body.model().admits(profile.population(), carbRatioGPerU)) {
      return false;
    }
    if (Double.isNaN(carbRatioGPerU) && profile.needsTitration(body.model())) {
      throw cannotBeTitrated(body.model());
    }
    double dailyCarbsG =
        design.mealScale(profile.population(), body.weightKg())
            * design.settings().get(CohortSetting.DAILY_CARBS_G);
    bodies.add(
        TitratedBody.of(
            atRest,
            profile.population(),
            carbRatioGPerU,
            dailyCarbsG,
            profile.statedFor(body.model())));
    return true;
  }

  private static String naming(BodyModel model) {
    return model.equals(PhysiologyModel.FIRST_BODY) ? "" : " for the body " + model.name();
  }

  private ImpossibleSubjectException cannotBeTitrated(BodyModel model) {
    return new ImpossibleSubjectException(
        String.format(
            Locale.ROOT,
            "no carb ratio can be titrated%s (is Gb above the titration floor of %.0f mg/dL?); give"
                + " the columns %s, %s and %s",
            naming(model),
            design.testMeal().floorMgDl(),
            SubjectColumn.CARB_RATIO_G_PER_U.column(model),
            SubjectColumn.CORRECTION_FACTOR_MGDL_PER_U.column(model),
            SubjectColumn.BASAL_U_PER_H.column(model)));
  }

  private Subject subject() {
    SensitivityPattern pattern = profile.sensitivityPattern();
    return new Subject(
        profile.id(),
        profile.population(),
        List.copyOf(bodies),
        pattern == null ? design.sensitivityPattern(profile.id()) : pattern,
        design.habits(profile.id(), profile.stated()),
        Traits.draw(key.stream(Purpose.TRAITS), profile.stated()),
        design.mealScale(profile.population(), bodies.get(0).physiology().weightKg()),
        profile.stated(),
        null);
  }
}
