package org.glucotrial.store;

import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glucotrial.input.Location;
import org.glucotrial.input.Sha256;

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

  /** How the controllers' jars, files and arguments differ from these, a phrase for each. */
  public List<String> plugInChanges(Provenance now) {
    Function<Provenance, Map<String, String>> sums =
        own ->
            own.inputs.stream()
                .filter(Input::holdsPlugIn)
                .collect(
                    Collectors.toMap(
                        Input::name, Input::sha256, (first, same) -> first, TreeMap::new));
    Map<String, String> before = sums.apply(this);
    Map<String, String> after = sums.apply(now);
    return Stream.concat(before.keySet().stream(), after.keySet().stream())
        .distinct()
        .filter(name -> !Objects.equals(before.get(name), after.get(name)))
        .map(
            name ->
                name
                    + (!before.containsKey(name)
                        ? " is new"
                        : after.containsKey(name) ? " has changed" : " is not given"))
        .toList();
  }

  /** A file that was read: as it was named, where that was, and its checksum. */
  public record Input(String name, String path, String sha256) implements Serializable {
    private static final String PLUG_IN = "the plug-in ";

    /**
     * A controller's jar or file. It goes by the controller's name, since a cluster may move it.
     */
    public static Input ofPlugIn(String controller, Location jar) throws IOException {
      return of(PLUG_IN + controller, jar);
    }

    /**
     * What is no file, and so has no path. Only its checksum is kept, since it may hold secrets.
     */
    public static Input ofPlugInText(String name, String text) {
      return new Input(PLUG_IN + name, "", Sha256.of(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** These are not copied into results: it may be confidential, and results get shared. */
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
