package org.archivar.benchmarks.engines;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tsfile.enums.TSDataType;
import org.apache.tsfile.file.metadata.ChunkMetadata;
import org.apache.tsfile.file.metadata.IChunkMetadata;
import org.apache.tsfile.file.metadata.IDeviceID;
import org.apache.tsfile.file.metadata.TimeseriesMetadata;
import org.apache.tsfile.file.metadata.enums.CompressionType;
import org.apache.tsfile.file.metadata.enums.TSEncoding;
import org.apache.tsfile.read.TsFileSequenceReader;
import org.apache.tsfile.read.common.Chunk;
import org.apache.tsfile.read.common.block.TsBlock;
import org.apache.tsfile.read.reader.IPageReader;
import org.apache.tsfile.read.reader.chunk.AlignedChunkReader;
import org.apache.tsfile.write.TsFileWriter;
import org.apache.tsfile.write.record.Tablet;
import org.apache.tsfile.write.schema.IMeasurementSchema;
import org.apache.tsfile.write.schema.MeasurementSchema;
import org.archivar.benchmarks.data.DataSet;
import org.archivar.benchmarks.data.Signal;

/**
 * Apache TsFile, which has no log and syncs its file at the end. Variables that tick together are
 * one aligned device with one time column; others are a device each. It is read page by page, below
 * its slower query API.
 */
public record TsFileEngine(TSEncoding encoding, CompressionType compression, boolean metadataKept)
    implements Engine {
  TsFileEngine(TSEncoding encoding, CompressionType compression) {
    this(encoding, compression, false);
  }

  /** TsFile's reader has no cache, but a caller can keep what it returns. */
  public static Engine withMetadataKept() {
    return new TsFileEngine(TSEncoding.PLAIN, CompressionType.UNCOMPRESSED, true);
  }

  private static final int TABLET_ROWS = 1024;

  /** One engine for each encoding; the lossy ones fail the check and do not count. */
  public static List<Engine> forSize() {
    return Stream.of(
            TSEncoding.PLAIN,
            TSEncoding.GORILLA,
            TSEncoding.CHIMP,
            TSEncoding.CAMEL,
            TSEncoding.RLE,
            TSEncoding.TS_2DIFF,
            TSEncoding.SPRINTZ,
            TSEncoding.DICTIONARY)
        .<Engine>flatMap(
            encoding ->
                Stream.of(CompressionType.ZSTD, CompressionType.LZMA2)
                    .map(compression -> new TsFileEngine(encoding, compression)))
        .toList();
  }

  public static List<Engine> forSpeed() {
    return List.of(
        new TsFileEngine(TSEncoding.PLAIN, CompressionType.UNCOMPRESSED),
        new TsFileEngine(TSEncoding.PLAIN, CompressionType.ZSTD),
        new TsFileEngine(TSEncoding.GORILLA, CompressionType.LZ4));
  }

  @Override
  public String name() {
    return "TsFile";
  }

  @Override
  public String setting() {
    return encoding + " + " + compression + (metadataKept ? ", metadata kept by the caller" : "");
  }

  @Override
  public boolean canHold(DataSet set) {
    return TSEncoding.isSupported(typeOf(set), encoding);
  }

  private static TSDataType typeOf(DataSet set) {
    return switch (set.type()) {
      case REAL -> TSDataType.FLOAT;
      case LREAL -> TSDataType.DOUBLE;
      case BOOL -> TSDataType.BOOLEAN;
      case STRING -> TSDataType.TEXT;
      default -> TSDataType.INT64;
    };
  }

  private static IDeviceID device(int number) {
    return IDeviceID.Factory.DEFAULT_FACTORY.create("root.d" + number);
  }

  @Override
  public void ingest(DataSet set, Path folder) throws Exception {
    int width = set.ticksTogether() ? set.signals().size() : 1;
    TSDataType type = typeOf(set);
    org.apache.tsfile.common.conf.TSFileDescriptor.getInstance()
        .getConfig()
        .setCompressor(compression.name());
    try (TsFileWriter writer = new TsFileWriter(folder.resolve("data.tsfile").toFile())) {
      for (int first = 0; first < set.signals().size(); first += width) {
        List<IMeasurementSchema> columns = new ArrayList<>();
        for (int variable = first; variable < first + width; variable++) {
          columns.add(new MeasurementSchema("v" + variable, type, encoding, compression));
          columns.add(
              new MeasurementSchema("s" + variable, TSDataType.INT64, TSEncoding.RLE, compression));
        }
        writer.registerAlignedTimeseries(device(first), columns);
        write(
            writer,
            new Tablet("root.d" + first, columns, TABLET_ROWS),
            set.ticksTogether()
                ? set
                : new DataSet(
                    set.name(), set.type(), set.interval(), List.of(set.signals().get(first))));
      }
    }
  }

  private static void write(TsFileWriter writer, Tablet tablet, DataSet device) throws Exception {
    for (int row = 0; row < device.ticks().size(); row++) {
      Signal tick = device.ticks().get(row);
      int at = row % TABLET_ROWS;
      tablet.addTimestamp(at, tick.times()[0]);
      for (int i = 0; i < tick.size(); i++) {
        switch (device.type()) {
          case REAL -> tablet.addValue(at, 2 * i, tick.real(i));
          case LREAL -> tablet.addValue(at, 2 * i, tick.lreal(i));
          case BOOL -> tablet.addValue(at, 2 * i, tick.bits()[i] != 0);
          case STRING -> tablet.addValue(at, 2 * i, tick.texts()[i]);
          default -> tablet.addValue(at, 2 * i, tick.bits()[i]);
        }
        tablet.addValue(at, 2 * i + 1, tick.statuses()[i]);
      }
      if (at == TABLET_ROWS - 1 || row == device.ticks().size() - 1) {
        writer.writeTree(tablet);
        tablet.reset();
      }
    }
  }

  @Override
  public Reader open(DataSet set, Path folder) throws IOException {
    TsFileSequenceReader file = new TsFileSequenceReader(folder.resolve("data.tsfile").toString());
    return new PageReader(file, set, metadataKept ? allMetadata(file) : Map.of());
  }

  /** By column; the time column of column c is under "t" + c. */
  private static Map<String, TimeseriesMetadata> allMetadata(TsFileSequenceReader file)
      throws IOException {
    Map<String, TimeseriesMetadata> columns = new HashMap<>();
    file.getAllTimeseriesMetadata(true)
        .forEach(
            (device, all) -> {
              for (TimeseriesMetadata column : all) {
                columns.put(column.getMeasurementId(), column);
                columns.put("t" + column.getMeasurementId(), all.get(0));
              }
            });
    return columns;
  }

  private record PageReader(
      TsFileSequenceReader file, DataSet set, Map<String, TimeseriesMetadata> columns)
      implements Reader {
    private Chunk chunk(IChunkMetadata place) throws IOException {
      return file.readMemChunk((ChunkMetadata) place);
    }

    private List<IChunkMetadata> chunks(int variable, String kind) throws IOException {
      TimeseriesMetadata kept = columns.get(kind + variable);
      return (kept != null
              ? kept
              : file.readTimeseriesMetadata(
                  device(set.ticksTogether() ? 0 : variable),
                  kind.equals("tv") ? "" : kind + variable,
                  false))
          .getChunkMetadataList();
    }

    private void decode(int variable, Consumer<TsBlock> taker) throws IOException {
      List<IChunkMetadata> times = chunks(variable, "tv");
      List<IChunkMetadata> values = chunks(variable, "v");
      List<IChunkMetadata> statuses = chunks(variable, "s");
      for (int number = 0; number < values.size(); number++) {
        for (IPageReader page :
            new AlignedChunkReader(
                    chunk(times.get(number)),
                    List.of(chunk(values.get(number)), chunk(statuses.get(number))))
                .loadPageReaderList()) {
          page.initTsBlockBuilder(List.of(typeOf(set), TSDataType.INT64));
          taker.accept(page.getAllSatisfiedData());
        }
      }
    }

    @Override
    public Signal read(int variable) throws IOException {
      Signal signal = new Signal(set.signals().get(variable).size(), set.type());
      int[] next = {0};
      decode(
          variable,
          block -> {
            for (int row = 0; row < block.getPositionCount(); row++) {
              int to = next[0]++;
              signal.times()[to] = block.getTimeByIndex(row);
              signal.statuses()[to] = block.getColumn(1).getLong(row);
              switch (set.type()) {
                case REAL -> signal.bits()[to] = Signal.bitsOf(block.getColumn(0).getFloat(row));
                case LREAL -> signal.bits()[to] = Signal.bitsOf(block.getColumn(0).getDouble(row));
                case BOOL -> signal.bits()[to] = block.getColumn(0).getBoolean(row) ? 1 : 0;
                case STRING ->
                    signal.texts()[to] = block.getColumn(0).getBinary(row).getStringValue(UTF_8);
                default -> signal.bits()[to] = block.getColumn(0).getLong(row);
              }
            }
          });
      return signal;
    }

    @Override
    public List<Figures> summarize() throws IOException {
      Map<String, TimeseriesMetadata> all = columns.isEmpty() ? allMetadata(file) : columns;
      return IntStream.range(0, set.signals().size())
          .mapToObj(variable -> requireNonNull(all.get("v" + variable)).getStatistics())
          .map(
              stored ->
                  new Figures(
                      ((Number) stored.getMinValue()).doubleValue(),
                      ((Number) stored.getMaxValue()).doubleValue(),
                      stored.getSumDoubleValue() / stored.getCount()))
          .toList();
    }

    @Override
    public double scan() throws IOException {
      double[] sum = {0};
      for (int variable = 0; variable < set.signals().size(); variable++) {
        decode(
            variable,
            block ->
                sum[0] +=
                    IntStream.range(0, block.getPositionCount())
                        .mapToDouble(block.getColumn(0)::getFloat)
                        .sum());
      }
      return sum[0];
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
