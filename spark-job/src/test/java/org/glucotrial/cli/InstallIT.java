package org.glucotrial.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glucotrial.store.Software;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstallIT {
  @TempDir Path folder;

  @Test
  void aMissingOrOldJavaGetsAPlainMessage() throws Exception {
    ProcessBuilder help = Shell.command(folder, Cli.ROOT.resolve("submit.sh"), "--help");
    help.environment().put("JAVA_HOME", folder.toString());
    assertThat(Shell.run(help).err()).startsWith("error: found no ").hasLineCount(1);

    Path java = Files.createDirectory(folder.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\necho 'openjdk full version \"1.8.0_402-b06\"' >&2\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();
    assertThat(Shell.run(help).err()).contains("is Java 1.8.0_402", "17 or newer").hasLineCount(1);
  }

  @Test
  void theLibraryHasSourcesAndJavadocAndItsExampleRunsWithoutSpark() throws Exception {
    Path target = Cli.ROOT.resolve("model-core/target");
    assertThat(target)
        .isDirectoryContaining("glob:**-sources.jar")
        .isDirectoryContaining("glob:**-javadoc.jar");
    Files.writeString(
        folder.resolve("Example.java"),
        Files.readString(Cli.ROOT.resolve("docs/reference/library.md"))
            .replaceFirst("(?s).*?```java\n(.*?)```.*", "$1"));
    String library =
        Stream.of(System.getProperty("java.class.path").split(java.io.File.pathSeparator, -1))
            .filter(entry -> entry.matches(".*(model-core|commons-rng|commons-math3).*"))
            .collect(Collectors.joining(java.io.File.pathSeparator));
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    assertThat(Shell.run(Shell.command(folder, java, "-cp", library, "Example.java")).ok().out())
        .matches("smbg: [0-9.]+% in range\nnonadjunctive-cgm: [0-9.]+% in range\n");
  }

  @Test
  @Tag("system")
  void theArchiveRunsWithoutTheCheckoutOrMaven() throws Exception {
    Shell.run(
            Shell.command(
                folder,
                "sh",
                "-c",
                "mkdir 'my tools' && tar -xf \"$0\" -C 'my tools'" + " --strip-components=1",
                Cli.ROOT.resolve(
                    "spark-job/target/glucotrial-" + Software.current().version() + ".tar")))
        .ok();
    assertThat(folder.resolve("my tools/pom.xml")).doesNotExist();
    assertRuns(folder.resolve("my tools"));
  }

  @Test
  @Tag("system")
  void aCloneInAPathWithSpacesBuildsItself() throws Exception {
    Shell.run(Shell.command(folder, "git", "clone", "--quiet", Cli.ROOT.toUri(), "my clone")).ok();
    assertRuns(folder.resolve("my clone"));
    assertThat(folder.resolve("my clone/spark-job/target/classes.jsa")).isNotEmptyFile();
  }

  private void assertRuns(Path install) throws Exception {
    Path link =
        Files.createSymbolicLink(folder.resolve("glucotrial"), install.resolve("submit.sh"));
    assertThat(
            Shell.run(
                    Shell.command(
                        folder,
                        link,
                        "run",
                        install.resolve("conf/three-arms.yaml"),
                        "--set",
                        "cohort.size=4",
                        "--out",
                        "out"))
                .ok()
                .out())
        .startsWith("three-arms: 4 subjects x 3 arms");
  }
}
