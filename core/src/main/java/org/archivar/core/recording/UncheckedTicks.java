package org.archivar.core.recording;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.archivar.core.base.Refusal;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Status;
import org.archivar.core.store.ArchiveStore;

/**
 * Ticks for a time that is already in a file, which happens after the clock was set back. Only the
 * file can tell whether such a tick has been taken before, and recording must not wait for a file.
 * So a background task looks each tick up, and then stores it.
 */
final class UncheckedTicks {
  /** Limits the memory that waiting ticks take while the disk hangs. */
  private static final int MAX_SAMPLES = 500_000;

  private static final String TASK = "storing repeated ticks";

  /** The batch has the keys of the store. */
  private record Tick(StoreKeys keys, long time, SampleBatch batch) {}

  private final String archive;
  private final RecorderContext context;

  /** Held while ticks are stored. It is taken before {@code this}, and never by recording. */
  private final Object storing = new Object();

  @GuardedBy("this")
  private final Deque<Tick> waiting = new ArrayDeque<>();

  @GuardedBy("this")
  private long samples;

  /** One task stores all that gather, because a lane holds only so many tasks. */
  @GuardedBy("this")
  private boolean submitted;

  UncheckedTicks(String archive, RecorderContext context) {
    this.archive = archive;
    this.context = context;
  }

  synchronized boolean isFull() {
    return samples >= MAX_SAMPLES;
  }

  void add(StoreKeys keys, long time, SampleBatch batch) {
    if (batch.size() == 0) {
      return;
    }
    keys.store().appender().addPending(time);
    if (enqueue(new Tick(keys, time, batch))) {
      context.submit(archive, "ticks", TASK, this::storeAll);
    }
  }

  /** Returns whether a task must be submitted. */
  private synchronized boolean enqueue(Tick tick) {
    waiting.add(tick);
    samples += tick.batch.size();
    boolean first = !submitted;
    submitted = true;
    return first;
  }

  private synchronized List<Tick> takeAll() {
    List<Tick> taken = List.copyOf(waiting);
    waiting.clear();
    samples = 0;
    submitted = false;
    return taken;
  }

  /**
   * Returns when all ticks so far are stored or in quarantine. Call it without the engine's lock.
   */
  void storeAll() {
    synchronized (storing) {
      UnstorableSamples refused = new UnstorableSamples(archive, context);
      UnstorableSamples expired = new UnstorableSamples(archive, context);
      String reason = "";
      for (Tick tick : takeAll()) {
        try {
          expired.addAll(tick.keys, store(tick));
        } catch (Refusal | UncheckedIOException e) {
          refused.addAll(tick.keys, tick.batch);
          reason = e.getMessage();
        }
        tick.keys.store().appender().removePending(tick.time);
      }
      refused.quarantineOrWarn("the clock has passed before, and " + reason);
      expired.quarantineOrWarn("has expired");
    }
  }

  /** Returns the samples whose time has expired meanwhile. */
  private static SampleBatch store(Tick tick) {
    ArchiveStore store = tick.keys.store();
    // The cycle may have been offloaded while the tick waited.
    store.expiry().recall(tick.batch);
    boolean repeated =
        store.reader().hasSampleAt(tick.keys.archive().variables().get(0).series(), tick.time);
    return store.pushes().recordLate(tick.batch.marked(repeated ? Status.N_SORTAB : 0));
  }
}
