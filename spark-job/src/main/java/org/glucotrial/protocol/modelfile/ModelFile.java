package org.glucotrial.protocol.modelfile;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.glucotrial.input.Location;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.input.yaml.Yaml;
import org.glucotrial.input.yaml.YamlText;

/** What the YAML files of sensor, meter and gap models have in common. */
final class ModelFile {
  private static final int FORMAT_VERSION = 1;

  private ModelFile() {}

  /**
   * Opens a file of the given kind. Beside the given keys it may have notes, which are not read.
   */
  static Node open(Location file, String kind, Consumer<String> warnings, String... keys)
      throws IOException {
    Node root = Yaml.read(file, "the " + kind + " model", warnings);
    root.requireFormat(FORMAT_VERSION);
    root.get("kind").asChoice(Map.of(kind, true));
    return root.allowing(
        Stream.concat(Stream.of("format", "kind", "notes"), Stream.of(keys)).toList());
  }

  static List<Double> numbers(Node list, double min, double max) {
    if (list.asList().isEmpty()) {
      throw list.expected("one or more numbers");
    }
    return list.asList().stream().map(item -> item.asNumber(min, max)).toList();
  }

  static void write(Location file, String kind, String notes, Map<String, Object> keys)
      throws IOException {
    Map<String, Object> all = new LinkedHashMap<>();
    all.put("format", FORMAT_VERSION);
    all.put("kind", kind);
    all.put("notes", notes);
    all.putAll(keys);
    file.write(YamlText.of(all).getBytes(StandardCharsets.UTF_8));
  }
}
