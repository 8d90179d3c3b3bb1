package org.glucotrial.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** submit.sh with the packaged jar. */
class SubmitScriptIT {
  @TempDir Path folder;

  @Test
  void runsThePublishedTrialFromAnywhereThroughALink() throws Exception {
    Path link =
        Files.createSymbolicLink(folder.resolve("gluco trial"), Cli.ROOT.resolve("submit.sh"));
    Shell run =
        Shell.run(
                Shell.command(
                    folder,
                    link,
                    "run",
                    Cli.ROOT.resolve("conf/three-arms.yaml"),
                    "--master=local[2]",
                    "--out",
                    "my results",
                    "--conf",
                    "spark.app.id=x"))
            .ok();
    assertThat(run.out())
        .startsWith("three-arms: 100 subjects x 3 arms x 14 days")
        .contains("nonadjunctive ");
    assertThat(run.err()).contains("100%  300 of 300 tasks").doesNotContain("INFO", "SLF4J");
    assertThat(new Duck(folder.resolve("my results")).number("select count(*) from @burden"))
        .isEqualTo(300);
    assertThat(folder.resolve("my results/spark.log")).content().contains("Running Spark version");
    assertThat(Shell.run(Shell.command(folder, link, "show", "my results")).ok().err()).isEmpty();
  }

  @Test
  void badInputGetsOneLineAndExitCode2() throws Exception {
    Files.writeString(folder.resolve("bad.yaml"), "arms:\n  a: {sensr: ideal}\n");
    Shell run =
        Shell.run(
            Shell.command(
                folder, Cli.ROOT.resolve("submit.sh"), "run", "bad.yaml", "--out", "out"));
    assertThat(run)
        .isEqualTo(
            new Shell(
                2,
                "",
                "error: bad.yaml, line 2: unknown key \"sensr\" in a; the nearest known key is"
                    + " \"sensor\"\n"));
    assertThat(folder.resolve("out")).doesNotExist();
    assertThat(
            Shell.run(
                Shell.command(
                    folder,
                    Cli.ROOT.resolve("submit.sh"),
                    "check",
                    "bad.yaml",
                    "--jars",
                    "bad.yaml,no such.jar")))
        .isEqualTo(
            new Shell(2, "", "error: --jars names no such.jar, and there is no such file\n"));
  }
}
