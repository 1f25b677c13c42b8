package org.archivar.core.store.journal;

import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Samples;

/** Rows of a batch as journal bytes: a lead byte, then only what differs from the row before. */
public final class SampleRows {
  private static final int WIDTH = 0x0F;
  private static final int ABSENT = 9;
  private static final int TEXT = 10;
  private static final int NEW_SERIES = 0x10;
  private static final int NEW_TIME = 0x20;
  private static final int NEW_STATUS = 0x40;

  private SampleRows() {}

  public static void write(ByteWriter out, SampleBatch batch) {
    Samples samples = batch.samples();
    out.varint(batch.size());
    int series = -1;
    long time = 0;
    long status = 0;
    for (int row = 0; row < batch.size(); row++) {
      long bits = samples.bits(row);
      String text = samples.text(row);
      int width =
          samples.isAbsent(row)
              ? ABSENT
              : text != null ? TEXT : (71 - Long.numberOfLeadingZeros(bits)) >>> 3;
      int news =
          (batch.key(row) != series + 1 ? NEW_SERIES : 0)
              | (samples.time(row) != time ? NEW_TIME : 0)
              | (samples.status(row) != status ? NEW_STATUS : 0);
      out.u8(width | news);
      series = batch.key(row);
      if ((news & NEW_SERIES) != 0) {
        out.varint(series);
      }
      if ((news & NEW_TIME) != 0) {
        out.signed(samples.time(row) - time);
        time = samples.time(row);
      }
      if ((news & NEW_STATUS) != 0) {
        status = samples.status(row);
        out.varint(status);
      }
      if (text != null) {
        out.text(text);
      } else if (width != ABSENT) {
        out.fixed(bits, width);
      }
    }
  }

  public static SampleBatch read(ByteReader in) {
    int count = in.count(in.remaining());
    SampleBatch batch = new SampleBatch(count);
    int series = -1;
    long time = 0;
    long status = 0;
    for (int row = 0; row < count; row++) {
      int lead = in.u8();
      int width = lead & WIDTH;
      series = (lead & NEW_SERIES) != 0 ? in.count(Integer.MAX_VALUE) : series + 1;
      time += (lead & NEW_TIME) != 0 ? in.signed() : 0;
      status = (lead & NEW_STATUS) != 0 ? in.varint() : status;
      batch.add(
          series,
          time,
          width <= 8 ? in.fixed(width) : 0,
          width == TEXT ? in.text() : null,
          width == ABSENT,
          status);
    }
    return batch;
  }
}
