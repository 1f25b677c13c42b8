package org.archivar.core.replication;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Samples;
import org.jspecify.annotations.Nullable;

/** Gathers the records of one cycle into batches of a few megabytes. */
public final class TransferBatcher {
  private static final long BATCH_BYTES = 4 << 20;

  /** Takes batchs. */
  @FunctionalInterface
  public interface Taker {
    void take(TransferBatch batch) throws IOException;
  }

  private final @Nullable Span cycle;
  private final Taker taker;
  private List<SeriesRecords> gathered = new ArrayList<>();
  private long bytes;

  public TransferBatcher(@Nullable Span cycle, Taker taker) {
    this.cycle = cycle;
    this.taker = taker;
  }

  public void add(SeriesRecords records) throws IOException {
    if (bytes >= BATCH_BYTES) {
      finish(List.of());
    }
    gathered.add(records);
    bytes += 100 + bytesOf(records.recorded()) + bytesOf(records.putIn());
  }

  private static long bytesOf(Samples samples) {
    long bytes = (long) samples.size() * Samples.ROW_BYTES;
    for (int row = 0; row < samples.size(); row++) {
      String text = samples.text(row);
      bytes += text == null ? 0 : 2L * text.length();
    }
    return bytes;
  }

  /** Hands over what has gathered. Lots come last, so that a lot that has ended has its samples. */
  public void finish(List<Lot> lots) throws IOException {
    taker.take(new TransferBatch(cycle, gathered, lots));
    gathered = new ArrayList<>();
    bytes = 0;
  }
}
