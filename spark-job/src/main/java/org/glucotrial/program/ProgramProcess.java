package org.glucotrial.program;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.glucotrial.input.Words;
import org.glucotrial.store.Json;

/** A running program, which answers each line of JSON with one of its own. */
final class ProgramProcess {
  private static final ObjectReader ANSWER =
      Json.MAPPER.reader(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  private static final int LONGEST_ANSWER = 1 << 22;
  private static final long POLL_MS = 250;
  private static final long GRACE_MS = 1000;
  private static final int CHILDREN_EVERY = 288;

  private final int timeoutS;
  private final Process process;
  private final BufferedReader answers;
  private final LastWords lastWords;
  private long asked;

  /** Pipes cannot time out, so another thread waits on them. */
  private final ExecutorService pipes =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = new Thread(task, "controller's pipes");
            thread.setDaemon(true);
            return thread;
          });

  /** Noted from time to time, since the children of a dead process can no longer be found. */
  private final Set<ProcessHandle> children = ConcurrentHashMap.newKeySet();

  ProgramProcess(Program program) throws ProgramFault {
    timeoutS = program.timeoutS();
    try {
      process = new ProcessBuilder(program.commandHere()).start();
    } catch (IOException e) {
      throw new ProgramFault("could not be started: " + e.getMessage());
    }
    answers = process.inputReader(StandardCharsets.UTF_8);
    lastWords = new LastWords(program.name(), process.errorReader(StandardCharsets.UTF_8));
  }

  JsonNode ask(Map<String, ?> message) throws ProgramFault {
    String line = await(pipes.submit(() -> exchange(Json.MAPPER.writeValueAsBytes(message))));
    // Often at first, when a program sets itself up, and then seldom, since looking takes
    // milliseconds.
    asked++;
    if (asked <= 3 || asked % CHILDREN_EVERY == 0) {
      noteChildren();
    }
    JsonNode answer;
    try {
      answer = ANSWER.readTree(line);
    } catch (JacksonException e) {
      answer = Json.MAPPER.nullNode();
    }
    if (!answer.isObject()) {
      throw new ProgramFault(
          "printed "
              + Words.quote(line)
              + ", which is no answer in JSON; other text belongs on standard error");
    }
    if (answer.has("error")) {
      throw new ProgramFault(
          "reported: " + answer.get("error").asText().replaceAll("\\p{Cc}+", " "),
          answer.path("lane").asInt(ProgramFault.ANY_LANE));
    }
    return answer;
  }

  private String exchange(byte[] message) throws IOException {
    try {
      OutputStream out = process.getOutputStream();
      out.write(message);
      out.write('\n');
      out.flush();
    } catch (IOException gone) {
      // It may have printed why before it left.
    }
    StringBuilder line = new StringBuilder();
    for (int next = answers.read();
        next != '\n' && line.length() < LONGEST_ANSWER;
        next = answers.read()) {
      if (next < 0) {
        throw new java.io.EOFException();
      }
      line.append((char) next);
    }
    return line.toString();
  }

  private String await(Future<String> line) throws ProgramFault {
    try {
      // A child may hold the pipe open after the program has died, so that is looked for too.
      boolean alive = true;
      for (long waitedMs = 0;
          alive && waitedMs < TimeUnit.SECONDS.toMillis(timeoutS);
          waitedMs += POLL_MS) {
        alive = process.isAlive();
        try {
          return line.get(POLL_MS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException slow) {
          if (waitedMs % GRACE_MS == 0) {
            noteChildren();
          }
        } catch (ExecutionException closed) {
          throw new ProgramFault(
              process.waitFor(GRACE_MS, TimeUnit.MILLISECONDS)
                  ? exit()
                  : "closed its standard output");
        }
      }
      throw new ProgramFault(
          alive
              ? "gave no answer in "
                  + timeoutS
                  + " s; it must flush each line, and if it is only slow, raise"
                  + " --controller-timeout"
              : exit());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ProgramFault("was stopped with its task");
    }
  }

  private String exit() {
    return "exited with code " + process.exitValue();
  }

  private void noteChildren() {
    children.removeIf(child -> !child.isAlive());
    process.descendants().forEach(children::add);
  }

  /** Ends it for a fault, and returns the fault with its last words. */
  ProgramFault fail(ProgramFault fault) {
    kill();
    return new ProgramFault(fault.getMessage() + lastWords.quote(), fault.lane);
  }

  /** For one that is idle: the end of its input tells it to leave. */
  void stop() {
    noteChildren();
    try {
      process.getOutputStream().close();
      process.waitFor(GRACE_MS, TimeUnit.MILLISECONDS);
    } catch (IOException gone) {
      // There is nothing left to tell.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    kill();
  }

  void kill() {
    noteChildren();
    // By its handle, since the process's own method would close the pipe that holds its last words.
    process.toHandle().destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    process.onExit().completeOnTimeout(process, GRACE_MS, TimeUnit.MILLISECONDS).join();
    pipes.shutdownNow();
  }
}
