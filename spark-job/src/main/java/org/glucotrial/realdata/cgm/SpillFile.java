package org.glucotrial.realdata.cgm;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A scratch file for the rows of a large table, so that its size is bounded by disk and not by
 * memory.
 */
final class SpillFile implements Closeable {
  private @Nullable FileChannel file;
  private long sizeBytes;

  /** Returns where the values begin. */
  long write(int[] values, int count) throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile("glucotrial-", ".rows"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    long start = sizeBytes;
    ByteBuffer bytes = ByteBuffer.allocate(count * Integer.BYTES);
    bytes.asIntBuffer().put(values, 0, count);
    while (bytes.hasRemaining()) {
      sizeBytes += file.write(bytes, sizeBytes);
    }
    return start;
  }

  void read(long start, int[] target, int offset, int count) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(count * Integer.BYTES);
    while (bytes.hasRemaining()) {
      if (Objects.requireNonNull(file).read(bytes, start + bytes.position()) < 0) {
        throw new IOException("a scratch file was cut short");
      }
    }
    bytes.flip().asIntBuffer().get(target, offset, count);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
