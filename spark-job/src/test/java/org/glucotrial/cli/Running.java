package org.glucotrial.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A process that a test watches, signals and kills. Closing it ends it and its children. */
public final class Running implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private final Process process;
  private final Path output;

  public Running(ProcessBuilder builder) throws IOException {
    output = Files.createTempFile("running", ".txt");
    process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
  }

  public ProcessHandle handle() {
    return process.toHandle();
  }

  public String output() throws IOException {
    return new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
  }

  /** Waits for something to come true while the process lives. */
  public void await(String what, Callable<Boolean> condition) throws Exception {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!condition.call()) {
      if (!process.isAlive() || Instant.now().isAfter(deadline)) {
        assertThat(condition.call()).as("%s, after: %s", what, output()).isTrue();
      }
      Thread.sleep(2);
    }
  }

  public void signal(String name) throws Exception {
    Shell.run(new ProcessBuilder("bash", "-c", "kill -" + name + " " + process.pid())).ok();
  }

  public int exitCode() throws Exception {
    assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).as(output()).isTrue();
    return process.exitValue();
  }

  /** As kill -9 does. */
  public void kill() {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  @Override
  public void close() throws IOException {
    kill();
    Files.delete(output);
  }
}
