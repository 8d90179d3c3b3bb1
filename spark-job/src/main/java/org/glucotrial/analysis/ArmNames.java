package org.glucotrial.analysis;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Words;
import org.glucotrial.store.Result;

/** The arms of a trial, in the protocol's order, for a command that is given one by name. */
public record ArmNames(List<String> all) {
  public static ArmNames of(Result trial) throws IOException {
    List<String> names = new ArrayList<>();
    trial.scan("arms", row -> names.add(row.text("arm")));
    return new ArmNames(names);
  }

  /** Its position. Refuses a name that is no arm's. */
  public int require(String name) {
    if (!all.contains(name)) {
      throw new BadInputException(lacks(name));
    }
    return all.indexOf(name);
  }

  public String lacks(String name) {
    return "the trial has no arm "
        + Words.quote(name)
        + "; the nearest is "
        + Words.nearest(name, all);
  }
}
