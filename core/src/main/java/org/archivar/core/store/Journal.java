package org.archivar.core.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.store.journal.Progress;
import org.archivar.core.store.journal.SegmentName;
import org.archivar.core.store.journal.SegmentWriter;
import org.jspecify.annotations.Nullable;

/**
 * An archive's journal: the segment being written, and those that a checkpoint has yet to retire.
 * Each segment can be read alone. Guarded by its store, but for {@link #sync} and {@link #retire}.
 */
final class Journal {
  private final Shelf shelf;
  private final BitSet declared = new BitSet();
  private volatile SegmentWriter current;
  private volatile @Nullable SegmentWriter previous;
  private volatile Progress progress;
  private @Nullable Lot runningLot;

  /**
   * What was recovered may never have been synced, so nothing is confirmed before a first
   * checkpoint.
   */
  Journal(Shelf shelf, long lastNumber, Progress progress, @Nullable Lot runningLot) {
    this.shelf = shelf;
    this.current =
        SegmentWriter.failed(
            SegmentName.fresh(lastNumber), new IOException("the journal could not be opened"));
    this.progress = progress;
    this.runningLot = runningLot;
  }

  Progress progress() {
    return progress;
  }

  @Nullable Lot runningLot() {
    return runningLot;
  }

  SegmentName segment() {
    return current.name();
  }

  long length() {
    return current.length();
  }

  @Nullable IOException failure() {
    SegmentWriter before = previous;
    return before != null && before.failure() != null ? before.failure() : current.failure();
  }

  void append(
      SampleBatch batch, Progress reached, Collection<Cycle> cycles, SeriesNumbers numbers) {
    Map<Integer, Series> series = new LinkedHashMap<>();
    for (int row = declared.nextClearBit(0) < numbers.size() ? 0 : batch.size();
        row < batch.size();
        row++) {
      int number = batch.key(row);
      if (!declared.get(number)) {
        declared.set(number);
        series.put(number, numbers.series(number));
      }
    }
    declare(series, cycles);
    progress = reached;
    current.samples(batch, reached);
  }

  void append(Cycle cycle, Lot lot) {
    declare(Map.of(), List.of(cycle));
    current.lot(cycle.span.start(), lot);
    runningLot = lot.runningAfter(runningLot);
  }

  /** A lot that no cycle here takes. */
  void append(Lot lot) {
    current.lot(Times.END, lot);
    runningLot = lot.runningAfter(runningLot);
  }

  /** Notes that the cycle has a new end. */
  void redeclare(Cycle cycle) {
    cycle.declaredIn = -1;
    declare(Map.of(), List.of(cycle));
  }

  /** Has the series declared anew, since its unit has changed. */
  void forget(int number) {
    declared.clear(number);
  }

  private void declare(Map<Integer, Series> series, Collection<Cycle> cycles) {
    List<Span> spans = new ArrayList<>();
    for (Cycle cycle : cycles) {
      if (cycle.declaredIn != current.name().number()) {
        cycle.declaredIn = current.name().number();
        spans.add(cycle.span);
      }
    }
    if (!series.isEmpty() || !spans.isEmpty()) {
      current.declare(series, spans);
    }
  }

  void sync() throws IOException {
    SegmentWriter newest = current;
    SegmentWriter before = previous;
    if (before != null) {
      before.sync();
    }
    newest.sync();
  }

  SegmentWriter createNext() throws IOException {
    return SegmentWriter.create(
        shelf.disk(), shelf.journalFolder(), SegmentName.fresh(current.name().number() + 1));
  }

  void switchTo(SegmentWriter next) {
    next.samples(new SampleBatch(0), progress);
    if (runningLot != null) {
      next.lot(Times.END, runningLot);
    }
    previous = current;
    current = next;
    declared.clear();
  }

  /** Stops depending on the previous segment, whose samples are all in files now. */
  void releasePrevious() throws IOException {
    SegmentWriter before = previous;
    if (before != null) {
      before.retire();
      previous = null;
    }
  }

  /** Deletes the segments before the current one. */
  void retire() throws IOException {
    // A broken segment may lack the progress and the lot that only the older ones still have.
    current.sync();
    for (Path file : shelf.disk().list(shelf.journalFolder())) {
      if (SegmentName.of(file)
          .filter(name -> name.number() < current.name().number())
          .isPresent()) {
        // Oldest first and one by one: recovery takes a missing segment to mean all before it are
        // gone.
        shelf.disk().delete(file);
        shelf.disk().syncName(file);
      }
    }
  }

  void close() throws IOException {
    SegmentWriter before = previous;
    current.close();
    if (before != null) {
      before.close();
    }
  }
}
