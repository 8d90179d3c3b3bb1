package org.glucotrial.protocol.cohort;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.Lookalikes;
import org.glucotrial.input.Words;
import org.glucotrial.input.table.Line;
import org.glucotrial.input.table.TableFile;
import org.glucotrial.input.table.TableNumbers;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.person.cohort.Cohort;
import org.glucotrial.person.cohort.CohortDesign;
import org.glucotrial.person.cohort.Habits;
import org.glucotrial.person.cohort.ListedCohort;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.cohort.SubjectColumn;
import org.glucotrial.person.cohort.SubjectProfile;
import org.glucotrial.person.physiology.BodyModel;
import org.glucotrial.person.physiology.BodyParameter;
import org.glucotrial.person.physiology.ImpossibleSubjectException;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.person.physiology.SensitivityPattern;
import org.glucotrial.protocol.shared.Limits;
import org.glucotrial.store.Csv;

/** A cohort as a table: ours, or simglucose's vpatient_params.csv. */
public final class CohortFile {
  private static final int FORMAT_VERSION = 1;
  private static final String SUBJECT = "subject";
  private static final String POPULATION = "population";
  private static final String PATTERN = "sensitivity_pattern";
  private static final String FORMAT = "format_version";

  /** simglucose's columns that the model does not use. An edited x0 draws a warning. */
  private static final Pattern UNUSED =
      Pattern.compile("i|x0[0-9]+|m5|heb|rdb|pcrb|dosekempt|patienthistory");

  private static final Pattern SUMMARY_ROW = Pattern.compile("(?i)total|sum|mean|average|median");

  private final TableFile table;
  private final TableNumbers numbers;
  private final BodyColumns bodies;
  private final int subjectColumn;
  private final int populationColumn;
  private final int patternColumn;
  private final int formatColumn;

  private final Map<SubjectColumn, Integer> traits = new EnumMap<>(SubjectColumn.class);
  private final Map<String, Long> lineOfSubject = new HashMap<>();
  private final List<SubjectProfile> profiles = new ArrayList<>();

  private CohortFile(TableFile table, List<BodyModel> laterBodies, CohortDesign design)
      throws IOException {
    this.table = table;
    subjectColumn = table.requiredColumn(SUBJECT, "Name");
    populationColumn = table.column(POPULATION);
    patternColumn = table.column(PATTERN);
    formatColumn = table.column(FORMAT);
    bodies = new BodyColumns(table, laterBodies, design);
    Stream.of(SubjectColumn.values())
        .forEach(trait -> traits.put(trait, table.column(trait.column())));
    numbers = bodies.numbers;
  }

  public static ListedCohort read(Location file, CohortDesign design, Consumer<String> warnings)
      throws IOException {
    return (ListedCohort) read(file, design, List.of(), List.of(), warnings).cohort();
  }

  /** The factors are the names under {@code by}, which may be the file's own columns. */
  public static CohortReader.Read read(
      Location file,
      CohortDesign design,
      List<BodyModel> laterBodies,
      List<String> factors,
      Consumer<String> warnings)
      throws IOException {
    List<String> names =
        Stream.of(
                Stream.of(SUBJECT, "Name", POPULATION, PATTERN, FORMAT),
                PhysiologyModel.FIRST_BODY.parameters().stream()
                    .flatMap(p -> Stream.of(p.column(), p.symbol())),
                BodyColumns.ofLater(laterBodies, p -> true),
                Stream.of(SubjectColumn.values()).map(SubjectColumn::column))
            .flatMap(some -> some)
            .toList();
    Set<String> keys = names.stream().map(TableFile::key).collect(Collectors.toSet());
    TableFile table =
        TableFile.open(
            file, keys::contains, "the columns that the cohort command writes", warnings);
    CohortFile reader = new CohortFile(table, laterBodies, design);
    Set<String> used = factors.stream().map(TableFile::key).collect(Collectors.toSet());
    table.reportUnknownColumns(names, UNUSED.asMatchPredicate().or(used::contains), warnings);
    table.forEachRow(reader::add);
    if (reader.profiles.isEmpty()) {
      throw table.error(table.header(), "there are no subjects below the header");
    }
    Lookalikes.warn(file.name(), reader.profiles.stream().map(SubjectProfile::id), warnings);
    reader.bodies.starts.report(warnings);
    reader.warnOfStrayRows(warnings);
    ListedCohort cohort = new ListedCohort(reader.profiles, design);
    IntStream.range(0, cohort.size())
        .parallel()
        .mapToObj(index -> reader.titrationProblem(cohort, index))
        .flatMap(Optional::stream)
        .findFirst()
        .ifPresent(
            problem -> {
              throw problem;
            });
    List<String> found = table.keys();
    List<Integer> own =
        IntStream.range(0, found.size())
            .filter(i -> !found.get(i).isEmpty() && !keys.contains(found.get(i)))
            .filter(i -> used.contains(found.get(i)) || !UNUSED.matcher(found.get(i)).matches())
            .boxed()
            .toList();
    return new CohortReader.Read(
        cohort, CohortColumns.read(table, own, used), Set.copyOf(reader.bodies.described));
  }

  /** Where a name is all that a row needs, a footnote or a sum would pass for a subject. */
  private void warnOfStrayRows(Consumer<String> warnings) {
    if (!bodies.unweighed.isEmpty()) {
      warnings.accept(
          table.location().name()
              + ": there is no "
              + SubjectsTable.WEIGHT
              + " for "
              + Words.count(bodies.unweighed.size(), "subject")
              + ", such as "
              + Words.quote(bodies.unweighed.get(0))
              + ", so the weight is drawn");
    }
    for (SubjectProfile profile : profiles) {
      if (SUMMARY_ROW.matcher(profile.id()).matches()) {
        warnings.accept(
            place(profile)
                + ": "
                + Words.quote(profile.id())
                + " is taken for a subject; remove the row if it sums up the others");
      }
    }
  }

  private Optional<BadInputException> titrationProblem(ListedCohort cohort, int index) {
    try {
      if (profiles.get(index).needsTitration(PhysiologyModel.FIRST_BODY)) {
        cohort.subject(index);
      }
      return Optional.empty();
    } catch (ImpossibleSubjectException e) {
      return Optional.of(
          new BadInputException(
              place(profiles.get(index)), "for " + cohort.id(index) + ", " + e.getMessage()));
    }
  }

  private String place(SubjectProfile profile) {
    return BadInputException.place(
        table.location().name(), lineOfSubject.getOrDefault(profile.id(), 0L));
  }

  private void add(Line line) {
    if (!line.cell(formatColumn).isEmpty()
        && numbers.whole(line, formatColumn, 1, Integer.MAX_VALUE) > FORMAT_VERSION) {
      throw table.error(
          line,
          "format "
              + line.cell(formatColumn)
              + " is from a newer GlucoTrial; this one reads up to format "
              + FORMAT_VERSION);
    }
    String id = line.cell(subjectColumn);
    if (!Words.isName(id)) {
      throw table.expected(line, subjectColumn, "a name of at most 200 characters, on one line");
    }
    Long earlier = lineOfSubject.put(id, line.number());
    if (earlier != null) {
      throw table.error(line, "the subject " + Words.quote(id) + " is also on line " + earlier);
    }
    if (profiles.size() == Limits.LISTED_SUBJECTS) {
      throw table.error(
          line,
          "too many subjects; the limit for a file is "
              + Limits.LISTED_SUBJECTS
              + " (a drawn cohort may be larger)");
    }
    Population byName =
        Stream.of(Population.values())
            .filter(p -> id.toLowerCase(Locale.ROOT).matches(p.label() + "[^a-z].*"))
            .findFirst()
            .orElse(Population.ADULT);
    Population population = word(line, populationColumn, Population.class).orElse(byName);
    profiles.add(
        new SubjectProfile(
            id,
            population,
            bodies.read(line, id, population),
            word(line, patternColumn, SensitivityPattern.class).orElse(null),
            stated(line),
            bodies.laterDoses(line)));
  }

  private <E extends Enum<E>> Optional<E> word(Line line, int column, Class<E> type) {
    return TableNumbers.isMissing(line.cell(column))
        ? Optional.empty()
        : Optional.of(
            Node.scalar(
                    BadInputException.place(table.location().name(), line.number()),
                    table.header().cell(column),
                    line.cell(column))
                .asChoice(type));
  }

  private Map<SubjectColumn, Double> stated(Line line) {
    Map<SubjectColumn, Double> stated = new EnumMap<>(SubjectColumn.class);
    traits.forEach(
        (trait, column) -> {
          boolean alert =
              trait == SubjectColumn.LOW_ALERT_MGDL || trait == SubjectColumn.HIGH_ALERT_MGDL;
          if (alert && Set.of("off", "none").contains(line.cell(column).toLowerCase(Locale.ROOT))) {
            stated.put(
                trait,
                trait == SubjectColumn.LOW_ALERT_MGDL
                    ? Habits.LOW_ALERT_OFF
                    : Habits.HIGH_ALERT_OFF);
          } else if (!TableNumbers.isMissing(line.cell(column))) {
            stated.put(
                trait,
                trait == SubjectColumn.POST_MEAL_CHECKS
                    ? numbers.whole(line, column, 0, (int) trait.max())
                    : numbers.within(line, column, trait.min(), trait.max()));
          }
        });
    if (stated.getOrDefault(SubjectColumn.LOW_ALERT_MGDL, Habits.LOW_ALERT_OFF)
        >= stated.getOrDefault(SubjectColumn.HIGH_ALERT_MGDL, Habits.HIGH_ALERT_OFF)) {
      throw table.error(
          line,
          SubjectColumn.LOW_ALERT_MGDL.column()
              + " must be below "
              + SubjectColumn.HIGH_ALERT_MGDL.column());
    }
    return stated;
  }

  /**
   * Writes a cohort so that reading it back, with the same seed, gives the same trial. Derived
   * parameters are left out: an edit would outdate them.
   */
  public static void write(Cohort cohort, List<BodyModel> laterBodies, Writer out) {
    Predicate<BodyParameter> isPrimary = parameter -> !parameter.isDerived();
    List<BodyParameter> primary =
        PhysiologyModel.FIRST_BODY.parameters().stream().filter(isPrimary).toList();
    Csv csv =
        new Csv(
            out,
            Stream.of(
                    Stream.of(SUBJECT, POPULATION),
                    primary.stream().map(BodyParameter::column),
                    Stream.of(PATTERN),
                    Stream.of(SubjectColumn.values()).map(SubjectColumn::column),
                    BodyColumns.ofLater(laterBodies, isPrimary),
                    Stream.of(FORMAT))
                .flatMap(names -> names)
                .toList());
    int atOnce = 1024;
    for (int from = 0; from < cohort.size(); from += atOnce) {
      for (Subject subject :
          IntStream.range(from, Math.min(cohort.size(), from + atOnce))
              .parallel()
              .mapToObj(index -> cohort.subjects(List.of(index), laterBodies).get(0))
              .toList()) {
        List<Object> row = new ArrayList<>(List.of(subject.id(), subject.population().label()));
        primary.forEach(p -> row.add(subject.firstBody().physiology().get(p)));
        row.add(Words.kebab(subject.sensitivityPattern()));
        Stream.of(SubjectColumn.values())
            .map(trait -> subject.get(trait, cohort.standardTherapy()))
            .forEach(
                value ->
                    row.add(Double.isFinite(value) ? value : Double.isNaN(value) ? "" : "off"));
        BodyColumns.laterValues(laterBodies, isPrimary, subject, cohort.standardTherapy())
            .forEach(value -> row.add(Objects.requireNonNull(value)));
        row.add(FORMAT_VERSION);
        csv.add(row);
      }
    }
    csv.flush();
  }
}
