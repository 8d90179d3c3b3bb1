package org.glucotrial.command;

import org.glucotrial.input.yaml.Node;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.store.Result;
import picocli.CommandLine.Option;

/** The body that a command's virtual subjects have. */
public final class PhysiologyFlag {
  @Option(
      names = "--physiology",
      paramLabel = "BODY",
      description = "uva-variable (default), uva-2008 or hovorka.")
  private String name = PhysiologyModel.UVA_VARIABLE.key();

  public PhysiologyModel model() {
    return named(name);
  }

  public static PhysiologyModel named(String name) {
    return Node.scalar("--physiology", "the body", name).asChoice(PhysiologyModel.byKey());
  }

  /** A result from before there was a choice has the default. */
  public static String of(Result result) {
    return String.valueOf(
        result
            .manifest()
            .protocol()
            .getOrDefault("physiology", PhysiologyModel.UVA_VARIABLE.key()));
  }
}
