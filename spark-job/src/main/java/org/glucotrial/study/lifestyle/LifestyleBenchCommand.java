package org.glucotrial.study.lifestyle;

import java.util.List;
import org.glucotrial.command.BaseCommand;
import org.glucotrial.input.Words;
import org.glucotrial.method.lifestylefit.Bench;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.cohort.TitratedBody;
import org.glucotrial.person.physiology.BodyModel;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.person.physiology.RestingBody;
import org.glucotrial.report.NumberText;
import org.glucotrial.report.TextColumns;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "bench",
    description =
        "Print what insulin, food and a stopped pump do to each body, beside real people.")
final class LifestyleBenchCommand extends BaseCommand {
  @Option(
      names = {"--size", "--subjects"},
      paramLabel = "N",
      description = "How many adults (default: 1000).")
  private int size = 1000;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed (default: 1, which the fit did not use).")
  private long seed = 1;

  @Override
  protected void execute() {
    List<Subject> adults = SubjectFlags.draw(Population.ADULT, size, seed, PhysiologyModel.ALL);
    TextColumns<Bench> columns =
        new TextColumns<>(
                "Medians of "
                    + Words.count(size, "adult")
                    + " at rest on their steady basal rate; the last five tests start from 140"
                    + " mg/dL",
                List.of(Bench.values()))
            .add("Test", test -> test.what)
            .add("Real", test -> test.real);
    for (TitratedBody any : adults.get(0).bodies()) {
      BodyModel model = any.physiology().model();
      List<RestingBody> bodies = adults.stream().map(adult -> adult.body(model).atRest()).toList();
      columns = columns.add(model.name(), test -> NumberText.significant(test.median(bodies), 3));
    }
    columns.table().print(out());
    out()
        .println(
            "\n"
                + "One constant of hovorka was fitted to the stopped pump. Nothing else here was"
                + " fitted.");
  }
}
