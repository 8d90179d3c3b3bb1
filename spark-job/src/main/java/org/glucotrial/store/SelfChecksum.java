package org.glucotrial.store;

import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.glucotrial.input.Sha256;

/**
 * A checksum that a text holds of itself: the SHA-256 of the text with zeros in the checksum's
 * place.
 */
public final class SelfChecksum {
  public static final String BLANK = "0".repeat(64);

  private static final Pattern CHECKSUM = Pattern.compile("[0-9a-f]{64}");

  /** The seal is the last checksum, within this many characters of the end. */
  private static final int TAIL = 100;

  private SelfChecksum() {}

  /** The text must end with {@link #BLANK} and a few more characters. */
  public static byte[] apply(String text) {
    int at = text.lastIndexOf(BLANK);
    return (text.substring(0, at)
            + Sha256.of(text.getBytes(StandardCharsets.UTF_8))
            + text.substring(at + BLANK.length()))
        .getBytes(StandardCharsets.UTF_8);
  }

  static boolean holds(byte[] content) {
    String text = new String(content, StandardCharsets.ISO_8859_1);
    Matcher seal = CHECKSUM.matcher(text).region(Math.max(0, text.length() - TAIL), text.length());
    return seal.find()
        && seal.group()
            .equals(
                Sha256.of(
                    (text.substring(0, seal.start()) + BLANK + text.substring(seal.end()))
                        .getBytes(StandardCharsets.ISO_8859_1)));
  }
}
