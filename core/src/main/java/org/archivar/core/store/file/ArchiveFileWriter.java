package org.archivar.core.store.file;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Statistics;
import org.archivar.core.store.codec.BlockColumns;
import org.archivar.core.store.codec.IntegerColumn;
import org.archivar.core.store.disk.DiskFile;

/** Writes one file, series by series in the order of its variable table, in constant memory. */
public final class ArchiveFileWriter {
  public static final int BLOCK_SAMPLES = 8192;

  private static final int WIDE = 2_000;
  private static final int BLOCK_CHARACTERS = 1 << 20;
  private static final int FLUSH_BYTES = 1 << 18;
  private static final int SHARED_TIME_COLUMNS = 512;

  private record TimesKey(int count, long first, long last) {}

  private record TimeColumn(long[] times, long offset) {}

  private final DiskFile file;
  private final int blockSamples;
  private final Description description;
  private final ByteWriter buffer = new ByteWriter();
  private final ByteWriter payload = new ByteWriter();
  private final ByteWriter directory = new ByteWriter();
  private final Map<TimesKey, TimeColumn> timeColumns = new HashMap<>();
  private final List<Block> blocks = new ArrayList<>();
  private Samples waiting = new Samples(0);
  private long flushed = FileHeader.LENGTH;
  private long previousIndex;
  private int series;
  private long samples;
  private long lastTime = Times.BEGIN;

  public ArchiveFileWriter(DiskFile file, Description description) throws IOException {
    this.file = file;
    this.description = description;
    // Reading all variables by time keeps a little of each in memory, and decodes a block for each
    // refill.
    blockSamples =
        description.variables().series().size() > WIDE ? BLOCK_SAMPLES / 8 : BLOCK_SAMPLES;
    frame(Frame.DESCRIPTION, description.toBytes());
  }

  /** Adds to the current series samples that are sorted and not earlier than those before. */
  public void add(Samples more) throws IOException {
    Samples all = Samples.merge(waiting, more);
    int from = 0;
    for (int to = blockEnd(all, from);
        to < all.size() || to - from == blockSamples;
        to = blockEnd(all, from)) {
      writeBlock(all.slice(from, to));
      from = to;
    }
    waiting = all.slice(from, all.size());
  }

  /** Ends the current series and begins the next. */
  public void endSeries() throws IOException {
    if (!waiting.isEmpty()) {
      writeBlock(waiting);
      waiting = new Samples(0);
    }
    long index = frame(Frame.INDEX, Block.writeIndex(blocks, description.span().start()));
    directory.varint(index - previousIndex);
    previousIndex = index;
    blocks.clear();
    series++;
  }

  /** Completes the file and syncs it. */
  public FileHeader finish() throws IOException {
    frame(Frame.DESCRIPTION, description.toBytes());
    FileHeader header =
        new FileHeader(
            description.span(),
            samples,
            lastTime,
            description.journalMark(),
            description.sequence(),
            frame(Frame.DIRECTORY, directory));
    flush();
    header.write(buffer);
    file.write(0, buffer.array(), buffer.size());
    file.sync();
    return header;
  }

  private DataType type() {
    return description.variables().series().get(series).type();
  }

  private int blockEnd(Samples all, int from) {
    int end = Math.min(all.size(), from + blockSamples);
    int characters = 0;
    for (int row = from; type().isText() && row < end; row++) {
      characters += requireNonNullElse(all.text(row), "").length();
      if (characters > BLOCK_CHARACTERS) {
        return row + 1;
      }
    }
    return end;
  }

  private void writeBlock(Samples block) throws IOException {
    long times = timeColumn(block);
    payload.cutTo(0);
    payload.varint(series).varint(times);
    BlockColumns.write(payload, type(), block);
    long offset = frame(Frame.BLOCK, payload);
    blocks.add(new Block(offset, (int) (position() - offset), Statistics.of(type(), block)));
    samples += block.size();
    lastTime = Math.max(lastTime, block.time(block.size() - 1));
  }

  /** The offset of a frame with the block's times: an earlier one, if variables tick together. */
  private long timeColumn(Samples block) throws IOException {
    int count = block.size();
    TimesKey key = new TimesKey(count, block.time(0), block.time(count - 1));
    TimeColumn known = timeColumns.get(key);
    if (known != null && block.hasTimes(known.times())) {
      return known.offset();
    }
    long[] times = new long[count];
    Arrays.setAll(times, block::time);
    payload.cutTo(0);
    IntegerColumn.write(payload.varint(count), times, count);
    long offset = frame(Frame.TIMES, payload);
    if (timeColumns.size() == SHARED_TIME_COLUMNS) {
      timeColumns.clear();
    }
    timeColumns.put(key, new TimeColumn(times, offset));
    return offset;
  }

  private long frame(int kind, ByteWriter content) throws IOException {
    long offset = position();
    Frame.write(buffer, kind, content);
    if (buffer.size() >= FLUSH_BYTES) {
      flush();
    }
    return offset;
  }

  private long position() {
    return flushed + buffer.size();
  }

  private void flush() throws IOException {
    file.write(flushed, buffer.array(), buffer.size());
    flushed += buffer.size();
    buffer.cutTo(0);
  }
}
