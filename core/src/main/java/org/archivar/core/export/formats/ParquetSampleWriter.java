package org.archivar.core.export.formats;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.archivar.core.export.SampleFileWriter;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.jspecify.annotations.Nullable;

/**
 * Writes Parquet. A value is a double to compute with, and also a text if the double is not exact.
 */
final class ParquetSampleWriter extends SampleFileWriter {
  /** The key under which the footer has the warnings. */
  static final String WARNINGS = "archivar.warnings";

  static final MessageType SCHEMA =
      MessageTypeParser.parseMessageType(
          """
          message samples {
            required binary variable (STRING);
            required int64 time (TIMESTAMP(MILLIS,true));
            optional double value;
            optional binary text (STRING);
            required binary type (STRING);
            required binary unit (STRING);
            required int64 status;
            optional binary function (STRING);
            optional binary lot (STRING);
            optional binary offset (STRING);
          }
          """);

  /** A row group is held in memory until it is full. */
  private static final long ROW_GROUP_BYTES = 16 << 20;

  private record Row(Series series, Samples samples, int index) {}

  private final ParquetWriter<Row> writer;
  private Map<String, String> footer = Map.of();

  /**
   * Begins a file.
   *
   * @param forLake whether to use Zstandard, and differences for times. Otherwise the file has only
   *     encodings that every reader knows.
   */
  ParquetSampleWriter(OutputStream out, boolean forLake) throws IOException {
    Builder builder =
        new Builder(new Target(out), new Columns())
            .withRowGroupSize(ROW_GROUP_BYTES)
            .withMaxRowCountForPageSizeCheck(100);
    writer =
        forLake
            ? builder
                .withCompressionCodec(CompressionCodecName.ZSTD)
                .withWriterVersion(ParquetProperties.WriterVersion.PARQUET_2_0)
                .withDictionaryEncoding("time", false)
                .build()
            : builder.withCompressionCodec(CompressionCodecName.SNAPPY).build();
  }

  @Override
  protected void write(Series series, Samples samples, int row) throws IOException {
    writer.write(new Row(series, samples, row));
  }

  @Override
  protected void finish(List<String> warnings) throws IOException {
    footer = warnings.isEmpty() ? Map.of() : Map.of(WARNINGS, String.join("\n", warnings));
    writer.close();
  }

  private final class Columns extends WriteSupport<Row> {
    private @Nullable RecordConsumer consumer;

    @Override
    @SuppressWarnings("deprecation") // The method is deprecated, but still abstract.
    public WriteContext init(Configuration unused) {
      return new WriteContext(SCHEMA, Map.of());
    }

    @Override
    public void prepareForWrite(RecordConsumer next) {
      consumer = next;
    }

    @Override
    public void write(Row row) {
      DataType type = row.series.type();
      long time = row.samples.time(row.index);
      boolean hasNumber = !type.isText() && !row.samples.isAbsent(row.index);
      double number = type.toDouble(row.samples.bits(row.index));
      boolean exact =
          type == DataType.REAL
              || type == DataType.LREAL
              || type == DataType.BOOL
              || (type.isNumber() && Math.abs(number) < 0x1p53);
      requireNonNull(consumer).startMessage();
      text(0, row.series.variable());
      field(1, to -> to.addLong(time));
      if (hasNumber) {
        field(2, to -> to.addDouble(number));
      }
      text(3, exact ? null : valueText(row.series, row.samples, row.index));
      text(4, type.name());
      text(5, row.series.unit());
      field(6, to -> to.addLong(row.samples.status(row.index)));
      text(7, row.series.aspect());
      text(8, lot());
      text(9, offset(time));
      consumer.endMessage();
    }

    private void text(int column, @Nullable String text) {
      if (text != null) {
        field(column, to -> to.addBinary(Binary.fromString(text)));
      }
    }

    private void field(int column, Consumer<RecordConsumer> value) {
      requireNonNull(consumer).startField(SCHEMA.getFieldName(column), column);
      value.accept(consumer);
      consumer.endField(SCHEMA.getFieldName(column), column);
    }

    @Override
    public FinalizedWriteContext finalizeWrite() {
      return new FinalizedWriteContext(footer);
    }
  }

  private static final class Builder extends ParquetWriter.Builder<Row, Builder> {
    private final WriteSupport<Row> columns;

    Builder(OutputFile file, WriteSupport<Row> columns) {
      super(file);
      this.columns = columns;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // The method is deprecated, but still abstract.
    protected WriteSupport<Row> getWriteSupport(Configuration unused) {
      return columns;
    }
  }

  /** The stream in the form that the library needs. Closing it only flushes it. */
  private static final class Target extends PositionOutputStream implements OutputFile {
    private final OutputStream out;
    private long position;

    Target(OutputStream out) {
      this.out = new BufferedOutputStream(out, 1 << 16);
    }

    @Override
    public void write(int value) throws IOException {
      out.write(value);
      position++;
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      out.write(bytes, from, length);
      position += length;
    }

    @Override
    public void close() throws IOException {
      out.flush();
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public PositionOutputStream create(long blockSize) {
      return this;
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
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
}
