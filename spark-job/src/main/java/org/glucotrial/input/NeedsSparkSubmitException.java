package org.glucotrial.input;

/**
 * submit.sh first runs a command in a plain JVM, which starts fast and refuses bad input at once. A
 * command that turns out to need Spark, or its Hadoop settings, throws this and is run again.
 */
public final class NeedsSparkSubmitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public static final int EXIT_CODE = 75;

  private NeedsSparkSubmitException() {}

  public static void throwIfPlainJvm() {
    if (Boolean.getBoolean("glucotrial.plain")) {
      throw new NeedsSparkSubmitException();
    }
  }
}
