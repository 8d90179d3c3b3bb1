package org.glucotrial.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.glucotrial.device.pump.KnownController;

/**
 * This JVM's running programs. A batch borrows one and gives it back, so each has as many processes
 * as there are cores at work, for the whole job.
 */
public final class ProgramPool {
  /** A process, and what it said of itself. */
  record Greeted(Program program, ProgramProcess process, KnownController declared) {}

  private static final List<Greeted> IDLE = new ArrayList<>();
  private static final Set<ProgramProcess> RUNNING = ConcurrentHashMap.newKeySet();

  private static final AtomicBoolean HOOKED = new AtomicBoolean();

  private ProgramPool() {}

  static Greeted borrow(Program program) throws ProgramFault {
    synchronized (IDLE) {
      for (int i = 0; i < IDLE.size(); i++) {
        if (IDLE.get(i).program().equals(program)) {
          return IDLE.remove(i);
        }
      }
    }
    if (!HOOKED.getAndSet(true)) {
      Runtime.getRuntime().addShutdownHook(new Thread(ProgramPool::stopAll));
    }
    ProgramProcess process = new ProgramProcess(program);
    RUNNING.add(process);
    try {
      KnownController declared = Wire.declared(program, process.ask(Wire.hello()));

      return new Greeted(program, process, declared);
    } catch (ProgramFault fault) {
      throw discard(process, fault);
    }
  }

  static void giveBack(Greeted greeted) {
    synchronized (IDLE) {
      if (RUNNING.contains(greeted.process())) {
        IDLE.add(greeted);
      }
    }
  }

  /** Ends a process, and returns its fault with its last words. */
  static ProgramFault discard(ProgramProcess process, ProgramFault fault) {
    RUNNING.remove(process);
    return process.fail(fault);
  }

  public static void stopAll() {
    synchronized (IDLE) {
      IDLE.forEach(greeted -> greeted.process().stop());
      IDLE.clear();
      RUNNING.forEach(ProgramProcess::kill);
      RUNNING.clear();
    }
  }
}
