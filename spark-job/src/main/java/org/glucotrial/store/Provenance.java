package org.glucotrial.store;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.glucotrial.input.Location;

/**
 * What a result was asked to be.
 *
 * @param command such as "run"
 * @param protocol the resolved protocol; for other commands, their options
 */
public record Provenance(
    String command, Map<String, Object> protocol, List<Input> inputs, List<String> warnings) {
  /** Those that a trial's protocol names: all but its own file, which is the first. */
  public List<Input> namedInputs() {
    return inputs.subList(1, inputs.size());
  }

  /** A file that was read: as it was named, where that was, and its checksum. */
  public record Input(String name, String path, String sha256) implements Serializable {
    private static final String PLUG_IN = "the plug-in ";

    /** A controller's jar. It goes by the controller's name, since a cluster may move the file. */
    public static Input ofPlugIn(String controller, Location jar) throws IOException {
      return of(PLUG_IN + controller, jar);
    }

    /** Such a jar is not copied into results: it may be confidential, and results get shared. */
    public boolean holdsPlugIn() {
      return name.startsWith(PLUG_IN);
    }

    /** Where a trial's folder keeps its copy. */
    public String keptPath() {
      return Layout.INPUTS
          + "/"
          + sha256.substring(0, 12)
          + "-"
          + name.replaceFirst(".*/", "").replaceAll("[^A-Za-z0-9._-]", "_");
    }

    public static List<Input> of(List<Location> files) throws IOException {
      List<Input> inputs = new ArrayList<>();
      for (Location file : files) {
        inputs.add(of(file.name(), file));
      }
      return inputs;
    }

    public static Input of(String name, Location file) throws IOException {
      return new Input(name, file.absolute(), file.sha256());
    }
  }
}
