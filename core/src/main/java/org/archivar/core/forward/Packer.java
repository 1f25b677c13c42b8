package org.archivar.core.forward;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Samples;
import org.archivar.core.store.SeriesRecords;
import org.archivar.core.store.TransferBatch;
import org.jspecify.annotations.Nullable;

/** Gathers the strands of one cycle into parcels of a handy size. */
public final class Packer {
  private static final long PARCEL_BYTES = 4 << 20;

  /** Takes parcels. */
  @FunctionalInterface
  public interface Taker {
    void take(TransferBatch parcel) throws IOException;
  }

  private final @Nullable Span cycle;
  private final Taker taker;
  private List<SeriesRecords> strands = new ArrayList<>();
  private long bytes;

  public Packer(@Nullable Span cycle, Taker taker) {
    this.cycle = cycle;
    this.taker = taker;
  }

  public void add(SeriesRecords strand) throws IOException {
    if (bytes >= PARCEL_BYTES) {
      finish(List.of());
    }
    strands.add(strand);
    bytes += 100 + bytesOf(strand.recorded()) + bytesOf(strand.putIn());
  }

  private static long bytesOf(Samples samples) {
    long bytes = (long) samples.size() * Samples.ROW_BYTES;
    for (int row = 0; row < samples.size(); row++) {
      String text = samples.text(row);
      bytes += text == null ? 0 : 2L * text.length();
    }
    return bytes;
  }

  /** Hands over what has gathered. Lots come last, so that one that has ended has its samples. */
  public void finish(List<Lot> lots) throws IOException {
    taker.take(new TransferBatch(cycle, strands, lots));
    strands = new ArrayList<>();
    bytes = 0;
  }
}
