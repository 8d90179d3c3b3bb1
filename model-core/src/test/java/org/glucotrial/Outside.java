package org.glucotrial;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Data that others made. It is not in the repository, and tests that need it are skipped without
 * it.
 */
public final class Outside {
  private Outside() {}

  /** The rows of a plain CSV file, by column name. */
  public static List<Map<String, String>> table(String name) throws IOException {
    Path file = Path.of(System.getProperty("outside.data", "absent"), name);
    assumeTrue(Files.exists(file), "outside data is absent: " + name);
    List<String[]> lines =
        Files.readAllLines(file).stream()
            .filter(line -> !line.isBlank())
            .map(line -> line.split(",", -1))
            .toList();
    String[] header = lines.get(0);
    return lines.stream()
        .skip(1)
        .map(
            cells ->
                IntStream.range(0, header.length)
                    .boxed()
                    .collect(Collectors.toMap(i -> header[i], i -> cells[i])))
        .toList();
  }
}
