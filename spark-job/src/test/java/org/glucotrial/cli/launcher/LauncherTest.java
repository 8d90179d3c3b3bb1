package org.glucotrial.cli.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.glucotrial.cli.Cli;
import org.glucotrial.input.JobSize;
import org.glucotrial.input.Location;
import org.glucotrial.input.Staging;
import org.glucotrial.input.Storage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LauncherTest {
  @TempDir Path folder;

  private static SubmitArguments parse(String line) {
    return SubmitArguments.parse(List.of(line.split(" ", -1)));
  }

  private SparkSettings settings(String line) throws IOException {
    return new SparkSettings(parse(line), Map.of("SPARK_CONF_DIR", folder.toString()));
  }

  @Test
  void sparksOptionsAreTakenFromAnywhereInTheLine() {
    SubmitArguments arguments =
        parse(
            "--queue q run --num-executors=3 p.yaml --executor-cores 2 --packages a:b:1 --files f"
                + " --set days=1 --name n --keytab k -c a=b=c --supervise --help");
    assertThat(arguments.command()).containsExactly("run", "p.yaml", "--set", "days=1", "--help");
    assertThat(String.join(" ", arguments.optionsWithout()))
        .isEqualTo(
            "--queue q --num-executors 3 --executor-cores 2 --packages a:b:1 --files f --name n"
                + " --keytab k --conf a=b=c --supervise");
  }

  @Test
  void programsReachADriverAsFlagsAndNeverThroughItsRequest() throws IOException {
    SubmitArguments arguments = parse("predict --controller a=b p.yaml --controller-timeout=5");
    assertThat(arguments.programFlags())
        .containsExactly("--controller", "a=b", "--controller-timeout=5");
    StagingFolder staging = new StagingFolder(Location.of(folder.toString(), new Storage()));
    Staging.Copies copies = new Staging.Copies("/root", "/home", "/out");
    staging.write(new StagingFolder.Request(arguments.command(), copies));
    assertThat(staging.request().copies()).isEqualTo(copies);
    assertThat(folder.resolve("request.json")).content().contains("p.yaml").doesNotContain("a=b");
    Files.writeString(
        folder.resolve("request.json"), "{\"command\": [\"predict\", \"--controller=a=b\"]}");
    assertThat(staging.request().command()).containsExactly("predict");
  }

  @Test
  void badOptionsAreNamed() {
    assertThatThrownBy(() -> parse("run --master")).hasMessage("--master needs a value");
    assertThatThrownBy(() -> parse("run --class X")).hasMessageContaining("--class cannot");
    assertThatThrownBy(() -> parse("run --conf x")).hasMessageContaining("KEY=VALUE");
    assertThatThrownBy(() -> settings("run --properties-file none.conf"))
        .hasMessageContaining("none.conf, and there is no such file");
  }

  @Test
  void aPropertiesFileAddsToTheSitesDefaults() throws IOException {
    Files.writeString(folder.resolve("spark-defaults.conf"), "spark.yarn.queue site\nspark.a 1\n");
    Path own =
        Files.writeString(folder.resolve("own"), "spark.a é\nspark.submit.deployMode cluster \n");
    SparkSettings settings = settings("run --properties-file " + own);
    Path file = settings.writeMergedFile().orElseThrow();
    Properties merged = new Properties();
    merged.load(new java.io.StringReader(Files.readString(file)));
    Files.delete(file);

    assertThat(merged).containsEntry("spark.yarn.queue", "site").containsEntry("spark.a", "é");
    assertThat(settings.isClusterMode()).isTrue();
    assertThat(settings("run --deploy-mode client --properties-file " + own).isClusterMode())
        .isFalse();
    assertThat(settings("run --master a --conf spark.master=b").master()).isEqualTo("a");
  }

  @Test
  void embeddedSparkSaysWhatItLacks() {
    assertThatThrownBy(() -> settings("run --master yarn").requireUsableMaster())
        .hasMessageContainingAll("no YARN module", "SPARK_HOME");
    assertThatThrownBy(() -> settings("run --master k8s://https://127.0.0.1").requireUsableMaster())
        .hasMessageContainingAll("no Kubernetes module", "SPARK_HOME");
  }

  @Test
  void theEmbeddedJvmIsFittedToTheJobAndKeepsTheUsersCollector() {
    EmbeddedJvm jvm = new EmbeddedJvm(folder.resolve("none"), Map.of("SPARK_CONF_DIR", "/c"), 17);
    String vector = "--add-modules=jdk.incubator.vector";
    assertThat(jvm.tune(List.of("java", "-cp", "/c/:/j/*", vector, "M"), JobSize.SMALL))
        .containsExactly(
            "java", "-XX:+UseParallelGC", "-XX:TieredStopAtLevel=1", "-cp", "/j/*:/c/", "M");
    assertThat(jvm.tune(List.of("java", "-cp", "/j/*", vector, "-XX:+UseG1GC", "M"), JobSize.LARGE))
        .containsExactly("java", "-cp", "/j/*", vector, "-XX:+UseG1GC", "M");
    EmbeddedJvm shipped =
        new EmbeddedJvm(
            folder.resolve("none"),
            Map.of("SPARK_CONF_DIR", Cli.ROOT.resolve("conf").toString()),
            17);
    assertThat(shipped.tune(List.of("java", "-cp", "/j/*", vector, "M"), JobSize.MEDIUM))
        .contains(vector)
        .anyMatch(word -> word.startsWith("-XX:CompilerDirectivesFile="));
  }
}
