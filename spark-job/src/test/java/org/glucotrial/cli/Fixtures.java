package org.glucotrial.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.glucotrial.input.Location;
import org.glucotrial.input.Storage;
import org.glucotrial.store.Result;

/** What a release has stored. These files never change. */
public final class Fixtures {
  static final Path ALL = Cli.ROOT.resolve("spark-job/src/test/fixtures");
  public static final Path FORMAT_1 = ALL.resolve("format-1");
  static final Path RELEASE_1 = ALL.resolve("release-1");
  public static final Path RELEASE_2 = ALL.resolve("release-2");

  private Fixtures() {}

  /** The file or folder of this name, from each release that recorded one. */
  static List<Path> ofEachRelease(String name) throws IOException {
    try (Stream<Path> all = Files.list(ALL)) {
      return all.map(release -> release.resolve(name)).filter(Files::exists).sorted().toList();
    }
  }

  static Location location(Path path) {
    return Location.of(path.toString(), new Storage());
  }

  public static Result open(Path result) throws IOException {
    return Result.open(location(result));
  }

  public static Path copy(Path from, Path to) throws IOException {
    org.apache.commons.io.FileUtils.copyDirectory(from.toFile(), to.toFile());
    return to;
  }
}
