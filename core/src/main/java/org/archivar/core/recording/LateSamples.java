package org.archivar.core.recording;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.archivar.core.base.Refusal;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;

/**
 * Live samples whose cycle has left the store. Recording must not wait for a database, so a
 * background task fetches the cycle back for them. Samples that cannot be stored go into
 * quarantine.
 */
final class LateSamples {
  private final String archive;
  private final RecorderContext context;

  /** Held while samples are stored. It is taken before {@code this}, and never by recording. */
  private final Object storing = new Object();

  /** One task stores all that gather, because a lane holds only so many tasks. */
  @GuardedBy("this")
  private Map<StoreKeys, SampleBatch> waiting = new LinkedHashMap<>();

  LateSamples(String archive, RecorderContext context) {
    this.archive = archive;
    this.context = context;
  }

  /** The samples have the store's keys. */
  void add(StoreKeys keys, SampleBatch late) {
    if (late.size() > 0 && enqueue(keys, late)) {
      context.submit(archive, "late", "storing late samples", this::storeAll);
    }
  }

  /** Returns whether the samples are the first to wait. */
  private synchronized boolean enqueue(StoreKeys keys, SampleBatch late) {
    boolean first = waiting.isEmpty();
    SampleBatch gathered = waiting.computeIfAbsent(keys, any -> new SampleBatch(late.size()));
    for (int row = 0; row < late.size(); row++) {
      gathered.add(late.key(row), late.samples(), row);
    }
    return first;
  }

  private synchronized Map<StoreKeys, SampleBatch> takeAll() {
    Map<StoreKeys, SampleBatch> taken = waiting;
    waiting = new LinkedHashMap<>();
    return taken;
  }

  /**
   * Returns when all samples so far are stored or in quarantine, and fails if some are neither.
   * Call it without the engine's lock.
   */
  void storeAll() {
    synchronized (storing) {
      UnstorableSamples refused = new UnstorableSamples(archive, context);
      UnstorableSamples expired = new UnstorableSamples(archive, context);
      String reason = "";
      for (Map.Entry<StoreKeys, SampleBatch> late : takeAll().entrySet()) {
        StoreKeys keys = late.getKey();
        try {
          expired.addAll(
              keys, keys.store().pushes().recordLate(withoutRepeatedTicks(keys, late.getValue())));
        } catch (Refusal | UncheckedIOException e) {
          refused.addAll(keys, late.getValue());
          reason = e.getMessage();
        }
      }
      refused.quarantine("has left the archive, and " + reason);
      expired.quarantine("has expired");
    }
  }

  /** After the clock was set back, only the fetched cycle can tell which ticks it has already. */
  private static SampleBatch withoutRepeatedTicks(StoreKeys keys, SampleBatch late) {
    if (keys.archive().recording().ticks().isEmpty()) {
      return late;
    }
    keys.store().expiry().recall(late);
    IntFunction<Series> series = keys.seriesByKey();
    SampleBatch fresh = new SampleBatch(late.size());
    for (int row = 0; row < late.size(); row++) {
      if ((late.samples().status(row) & Status.OFF) != 0
          || !keys.store()
              .reader()
              .hasSampleAt(series.apply(late.key(row)), late.samples().time(row))) {
        fresh.add(late.key(row), late.samples(), row);
      }
    }
    return fresh;
  }

  /** A shutdown does not wait for a database. Call it without the engine's lock. */
  void quarantineAll() {
    UnstorableSamples unstorable = new UnstorableSamples(archive, context);
    takeAll().forEach(unstorable::addAll);
    unstorable.quarantineOrWarn("has left the archive, and the server is going down");
  }
}
