package org.glucotrial.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.glucotrial.input.Location;
import org.glucotrial.input.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * Writes one Parquet file, hashing its rows and its bytes on the way. Closing it twice is harmless.
 */
public final class PartWriter implements RowSink, Closeable {
  /** Small, since a task has several files open at once. */
  private static final long ROW_GROUP_BYTES = 16L << 20;

  private final Table table;
  private final int number;
  private final String path;
  private final HashingFile file;
  private final ParquetWriter<List<@Nullable Object>> writer;
  private final ContentHash content = new ContentHash();
  private long rows;
  private boolean closed;

  PartWriter(Location folder, String path, Table table, int number) throws IOException {
    this.table = table;
    this.number = number;
    this.path = path;
    file = new HashingFile(folder.child(path).create());
    Builder builder =
        new Builder(file, table)
            .withConf(new Configuration(false))
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES);
    // Doubles seldom repeat, and trying a dictionary on them costs more than writing them.
    table.columns().stream()
        .filter(column -> column.type() == Column.Type.DOUBLE)
        .forEach(column -> builder.withDictionaryEncoding(column.name(), false));
    writer = builder.build();
  }

  @Override
  public void add(List<? extends @Nullable Object> cells) throws IOException {
    List<@Nullable Object> stored = RowSink.normalise(table, cells);
    writer.write(stored);
    content.addRow(stored);
    rows++;
  }

  public Part finish() throws IOException {
    close();
    return new Part(
        table.name(), number, path, rows, content.hex(), file.getPos(), Sha256.hex(file.digest));
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      try (file) {
        writer.close();
      }
    }
  }

  private static final class HashingFile extends PositionOutputStream implements OutputFile {
    private final OutputStream out;
    private final MessageDigest digest = Sha256.digest();
    private long position;

    HashingFile(OutputStream out) {
      this.out = out;
    }

    @Override
    public void write(int b) throws IOException {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
      digest.update(bytes, offset, length);
      position += length;
    }

    @Override
    public void close() throws IOException {
      out.close();
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public PositionOutputStream create(long blockSizeHint) {
      return this;
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) {
      return this;
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }

  private static final class Builder
      extends ParquetWriter.Builder<List<@Nullable Object>, Builder> {
    private final Table table;

    Builder(OutputFile file, Table table) {
      super(file);
      this.table = table;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // Its successor is not in the Parquet of Spark 3.5.
    protected WriteSupport<List<@Nullable Object>> getWriteSupport(Configuration configuration) {
      return new Cells(table);
    }
  }

  private static final class Cells extends WriteSupport<List<@Nullable Object>> {
    private final Table table;
    private final @Nullable String[] lastTexts;
    private final Binary[] lastBytes;
    private @Nullable RecordConsumer consumer;

    Cells(Table table) {
      this.table = table;
      lastTexts = new String[table.columns().size()];
      lastBytes = new Binary[lastTexts.length];
    }

    /** Names repeat from row to row. */
    private Binary encoded(int column, String text) {
      if (!text.equals(lastTexts[column])) {
        lastTexts[column] = text;
        lastBytes[column] = Binary.fromConstantByteArray(text.getBytes(StandardCharsets.UTF_8));
      }
      return lastBytes[column];
    }

    @Override
    @SuppressWarnings("deprecation") // As above.
    public WriteContext init(Configuration configuration) {
      return new WriteContext(
          ParquetSchema.of(table),
          Map.of("glucotrial.format_version", Integer.toString(Manifest.FORMAT_VERSION)));
    }

    @Override
    public void prepareForWrite(RecordConsumer recordConsumer) {
      consumer = recordConsumer;
    }

    @Override
    public void write(List<@Nullable Object> cells) {
      RecordConsumer out = Objects.requireNonNull(consumer);
      out.startMessage();
      for (int i = 0; i < cells.size(); i++) {
        Object cell = cells.get(i);
        if (cell != null) {
          Column column = table.columns().get(i);
          out.startField(column.name(), i);
          switch (column.type()) {
            case TEXT -> out.addBinary(encoded(i, (String) cell));
            case INT -> out.addInteger((Integer) cell);
            case LONG -> out.addLong((Long) cell);
            case DOUBLE -> out.addDouble((Double) cell);
            case BOOLEAN -> out.addBoolean((Boolean) cell);
          }
          out.endField(column.name(), i);
        }
      }
      out.endMessage();
    }
  }
}
