package org.glucotrial.input;

/** A fault in what the user gave. The message stands alone; the command exits with 2. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  /** The place is a file and line, or a flag. */
  public BadInputException(String place, String problem) {
    this(place + ": " + problem);
  }

  public BadInputException(String file, long line, String problem) {
    this(place(file, line), problem);
  }

  public static String place(String file, long line) {
    return file + ", line " + line;
  }
}
