package org.archivar.core.store.file;

import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.sample.Statistics;

/** The bytes of a block's {@link Statistics} in an archive file. */
final class StatisticsFormat {
  private StatisticsFormat() {}

  static void write(ByteWriter out, Statistics block, long previousTime) {
    out.varint(block.count())
        .signed(block.firstTime() - previousTime)
        .varint(block.lastTime() - block.firstTime())
        .varint(block.everyStatus())
        .varint(block.anyStatus() ^ block.everyStatus())
        .varint(block.count() - block.numbers());
    if (block.numbers() > 0) {
      out.signed(block.min())
          .signed(block.max() - block.min())
          .signed(block.first() - block.min())
          .signed(block.last() - block.min())
          .varint(block.minTime() - block.firstTime())
          .varint(block.maxTime() - block.firstTime())
          .fixed(Double.doubleToRawLongBits(block.sum()), 8);
    }
  }

  static Statistics read(ByteReader in, long previousTime) {
    long count = in.varint();
    long firstTime = previousTime + in.signed();
    long lastTime = firstTime + in.varint();
    long every = in.varint();
    long any = every ^ in.varint();
    long numbers = count - in.varint();
    if (numbers == 0) {
      return Statistics.withoutNumbers(count, firstTime, lastTime, any, every);
    }
    long min = in.signed();
    long max = min + in.signed();
    return new Statistics(
        count,
        firstTime,
        lastTime,
        any,
        every,
        numbers,
        min + in.signed(),
        min + in.signed(),
        min,
        firstTime + in.varint(),
        max,
        firstTime + in.varint(),
        Double.longBitsToDouble(in.fixed(8)));
  }
}
