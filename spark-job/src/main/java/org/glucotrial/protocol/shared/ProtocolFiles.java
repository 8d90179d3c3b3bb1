package org.glucotrial.protocol.shared;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.security.CodeSource;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.glucotrial.device.pump.KnownController;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.Storage;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.program.Programs;
import org.glucotrial.store.Provenance;

/**
 * The files that a protocol names: finds them, reads each once, and keeps checksums and warnings.
 */
public final class ProtocolFiles {
  public interface Reader<T> {
    T read(Location file) throws IOException;
  }

  private record Key(String name, Class<?> type) {}

  private final Function<String, Location> resolver;
  private final Map<Key, Object> read = new HashMap<>();
  private final Set<Provenance.Input> inputs = new LinkedHashSet<>();
  private final Set<String> plugIns = new HashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  public final Programs programs;

  public ProtocolFiles(Function<String, Location> resolver, Programs programs) {
    this.programs = programs;
    this.resolver = resolver;
  }

  /**
   * Reads the file that a node names; the alternatives are the words it could have been instead.
   */
  public <T> T read(Node node, Class<T> type, Collection<String> alternatives, Reader<T> reader) {
    String others = alternatives.isEmpty() ? "" : String.join(", ", alternatives) + " or ";
    String name = node.asText(others + "the path of a file");
    return type.cast(
        read.computeIfAbsent(
            new Key(name, type),
            key -> {
              Location file;
              try {
                file = resolver.apply(name);
              } catch (BadInputException invalid) {
                throw node.expected(others + "a valid path");
              }
              file.whyUnreadable(Limits.TABLE_BYTES)
                  .ifPresent(
                      reason -> {
                        throw node.expected(
                            others + "a file (" + file.name() + ": " + reason + ")");
                      });
              try {
                inputs.add(Provenance.Input.of(name, file));
                return reader.read(file);
              } catch (IOException e) {
                throw node.error("cannot read " + file.name() + ": " + e.getMessage());
              }
            }));
  }

  /** A built-in model by name, or else the file of that name. */
  public <T> T builtInOrFile(Node node, Map<String, T> builtIn, Class<T> type, Reader<T> reader) {
    return builtIn.keySet().stream().anyMatch(node::is)
        ? node.asChoice(builtIn)
        : read(node, type, new TreeSet<>(builtIn.keySet()), reader);
  }

  /** Keeps the checksum of the jar that a controller's class came from, if it came from one. */
  public void notePlugIn(Node node, String controller, Class<?> factory) {
    CodeSource source = factory.getProtectionDomain().getCodeSource();
    if (source == null || !plugIns.add(controller)) {
      return;
    }
    try {
      Location jar = Location.of(new File(source.getLocation().toURI()).getPath(), new Storage());
      if (jar.isFile()) {
        inputs.add(Provenance.Input.ofPlugIn(controller, jar));
      }
    } catch (IOException | URISyntaxException e) {
      throw node.error("cannot read " + source.getLocation() + ": " + e.getMessage());
    }
  }

  /** Starts a program that the command line names, and keeps its checksums. */
  public KnownController start(Node node, String name) {
    try {
      Programs.Started started = programs.start(name);
      inputs.addAll(started.inputs());
      return started.controller();
    } catch (IOException e) {
      throw node.error("cannot read the files of the controller " + name + ": " + e.getMessage());
    }
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  public List<Provenance.Input> inputs() {
    return List.copyOf(inputs);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
