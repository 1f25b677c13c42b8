package org.archivar.core.store.file;

import java.util.ArrayList;
import java.util.List;
import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.sample.Statistics;

/** Where a block of one series is in its file, and what it holds. */
public record Block(long offset, int length, Statistics statistics) {
  /** The most samples that a reader accepts in a block. */
  static final int MAX_SAMPLES = 65_536;

  private static final int MAX_LENGTH = 16 << 20;

  static ByteWriter writeIndex(List<Block> blocks, long spanStart) {
    ByteWriter out = new ByteWriter().varint(blocks.size());
    long end = 0;
    long time = spanStart;
    for (Block block : blocks) {
      out.varint(block.offset - end).varint(block.length);
      StatisticsFormat.write(out, block.statistics, time);
      end = block.offset + block.length;
      time = block.statistics.lastTime();
    }
    return out;
  }

  static List<Block> readIndex(ByteReader in, long spanStart) {
    List<Block> blocks = new ArrayList<>();
    long end = 0;
    long time = spanStart;
    for (int left = in.count(in.remaining()); left > 0; left--) {
      Block block =
          new Block(end + in.varint(), in.count(MAX_LENGTH), StatisticsFormat.read(in, time));
      blocks.add(block);
      end = block.offset + block.length;
      time = block.statistics.lastTime();
    }
    return blocks;
  }
}
