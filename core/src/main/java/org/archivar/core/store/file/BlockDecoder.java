package org.archivar.core.store.file;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.CorruptData;
import org.archivar.core.sample.Samples;
import org.archivar.core.store.codec.BlockColumns;
import org.archivar.core.store.codec.IntegerColumn;
import org.archivar.core.store.disk.DiskFile;

/** Decodes the blocks of one open file. It is not thread-safe. */
final class BlockDecoder {
  private static final int KEPT_TIME_COLUMNS = 16;

  /** A block's samples, and the number of their series. */
  record Decoded(int series, Samples samples) {}

  private final DiskFile file;
  private final BlockColumns columns = new BlockColumns();
  private final Map<Long, long[]> timeColumns = new HashMap<>();

  BlockDecoder(DiskFile file) {
    this.file = file;
  }

  Decoded decode(ByteReader payload, VariableTable variables) throws IOException {
    int series = payload.count(variables.series().size() - 1);
    long[] times = times(payload.varint());
    return new Decoded(series, columns.read(payload, variables.series().get(series).type(), times));
  }

  private long[] times(long offset) throws IOException {
    long[] times = timeColumns.get(offset);
    if (times == null) {
      ByteReader in = Frame.read(file, Frame.TIMES, offset, 0);
      times = IntegerColumn.read(in, in.count(Block.MAX_SAMPLES));
      CorruptData.unless(times.length > 0, "a block is empty");
      if (timeColumns.size() == KEPT_TIME_COLUMNS) {
        timeColumns.clear();
      }
      timeColumns.put(offset, times);
    }
    return times;
  }
}
