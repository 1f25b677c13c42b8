package org.archivar.core.store;

import static java.util.Objects.requireNonNullElse;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Samples;
import org.archivar.core.store.journal.Watermarks;
import org.jspecify.annotations.Nullable;

/** An archive's row of cycles, and the way of a sample into the right one. Guarded by its store. */
final class Cycles {
  private final NavigableMap<Long, Cycle> byStart = new TreeMap<>();
  private final Set<Cycle> unfiled = new LinkedHashSet<>();
  private final SeriesNumbers numbers = new SeriesNumbers();
  private final LotIndex lots = new LotIndex();

  /** By start, stretches of offloaded time in which the database is known to have no cycle. */
  private final NavigableMap<Long, Span> holes = new TreeMap<>();

  private final Storage storage;
  private Watermarks ledger = Watermarks.NONE;
  private CycleCalendar calendar;
  private @Nullable Span preferred;
  private long heapBytes;
  private long fileChanges;

  Cycles(Storage storage, CycleCalendar calendar) {
    this.storage = storage;
    this.calendar = calendar;
  }

  void follow(CycleCalendar next) {
    calendar = next;
  }

  void follow(Watermarks next) {
    ledger = next;
  }

  /** A cycle may begin in this stretch between offloaded ones. */
  void noteHole(Span hole) {
    holes.put(hole.start(), hole);
  }

  void forgetHoles() {
    holes.clear();
  }

  @Nullable Span holeAt(long time) {
    Map.Entry<Long, Span> before = holes.floorEntry(time);
    return before != null && before.getValue().contains(time) ? before.getValue() : null;
  }

  SeriesNumbers numbers() {
    return numbers;
  }

  LotIndex lots() {
    return lots;
  }

  /** Its file has been deleted. The cycle goes too, unless a late sample has just come. */
  void forgetFile(Cycle cycle) {
    fileChanges++;
    cycle.file = null;
    if (cycle.isAllInFile()) {
      byStart.remove(cycle.span.start());
    }
  }

  /** Counts how often a cycle's file has come, changed or gone. */
  long fileChanges() {
    return fileChanges;
  }

  /**
   * The cycle has a new file. One that was recalled joins the row only now, since it would hide its
   * copy.
   */
  void filed(Cycle cycle) {
    byStart.putIfAbsent(cycle.span.start(), cycle);
    fileChanges++;
  }

  long heapBytes() {
    return heapBytes;
  }

  /** Recording waits for it, so a cycle that is all in its file costs two additions. */
  Usage usage(long journalBytes) {
    long samples = 0;
    long bytes = unfiled.stream().anyMatch(cycle -> cycle.samplesInMemory() > 0) ? journalBytes : 0;
    for (Cycle cycle : byStart.values()) {
      StoredFile only = cycle.isAllInFile() ? cycle.file : null;
      samples +=
          only != null ? only.header().samples() : cycle.samplesInFiles() + cycle.samplesInMemory();
      bytes +=
          only != null ? only.bytes() : cycle.files().stream().mapToLong(StoredFile::bytes).sum();
    }
    return new Usage(byStart.size(), samples, bytes);
  }

  /** The cycles that have anything outside their file. */
  Set<Cycle> unfiled() {
    return unfiled;
  }

  @Nullable Cycle holding(long time) {
    Map.Entry<Long, Cycle> before = byStart.floorEntry(time);
    return before != null && before.getValue().span.contains(time) ? before.getValue() : null;
  }

  /** The cycles that overlap the range, in order. */
  Stream<Cycle> within(Span range) {
    // Not the stream of a sub-map, which would first count all its entries.
    return Stream.iterate(
        firstEndingAfter(range.start()),
        cycle -> cycle != null && cycle.span.overlaps(range),
        cycle -> firstEndingAfter(cycle.span.end()));
  }

  private @Nullable Cycle firstEndingAfter(long time) {
    Cycle holding = holding(time);
    Map.Entry<Long, Cycle> next = holding == null ? byStart.higherEntry(time) : null;
    return next == null ? holding : next.getValue();
  }

  @Nullable Cycle lastWithin(Span range) {
    Map.Entry<Long, Cycle> last = byStart.lowerEntry(range.end());
    return last != null && !range.isEmpty() && last.getValue().span.overlaps(range)
        ? last.getValue()
        : null;
  }

  /** A time that no sample is later than. */
  long lastTime() {
    return byStart.descendingMap().values().stream()
        .mapToLong(cycle -> cycle.lastTime)
        .filter(time -> time > Times.BEGIN)
        .findFirst()
        .orElse(Times.BEGIN);
  }

  Cycle at(long time) {
    Cycle holding = holding(time);
    return holding != null ? holding : add(spanAt(time));
  }

  /**
   * The span of the time's cycle. A new one takes the calendar's, less what its neighbours have,
   * here or elsewhere.
   */
  private Span spanAt(long time) {
    Cycle holding = holding(time);
    return holding != null
        ? holding.span
        : (preferred != null && preferred.contains(time) ? preferred : calendar.spanAt(time))
            .within(freeAround(time))
            .within(untakenAround(time));
  }

  /** A cycle that the work begins within the span takes that one, not the calendar's. */
  void preferring(@Nullable Span span, Runnable work) {
    preferred = span;
    try {
      work.run();
    } finally {
      preferred = null;
    }
  }

  /**
   * Keeps clear of the cycles that have left, since one with the same start replaces their copy.
   */
  private Span untakenAround(long time) {
    long left = ledger.leftBefore();
    return time >= left
        ? new Span(left, Times.END)
        : requireNonNullElse(holeAt(time), new Span(Times.BEGIN, left));
  }

  boolean spreadsOverMoreColumnsThan(int limit, SampleBatch batch) {
    Map<Span, BitSet> series = new HashMap<>();
    Span span = new Span(0, 0);
    BitSet inSpan = new BitSet();
    int columns = 0;
    for (int row = 0; row < batch.size() && columns <= limit; row++) {
      if (!span.contains(batch.samples().time(row))) {
        span = spanAt(batch.samples().time(row));
        inSpan = series.computeIfAbsent(span, each -> new BitSet());
      }
      columns += inSpan.get(batch.key(row)) ? 0 : 1;
      inSpan.set(batch.key(row));
    }
    return columns > limit;
  }

  /** The stretch between the cycles before and after a time that none holds. */
  Span freeAround(long time) {
    Map.Entry<Long, Cycle> before = byStart.floorEntry(time);
    return new Span(
        before == null ? Times.BEGIN : before.getValue().span.end(),
        requireNonNullElse(byStart.higherKey(time), Times.END));
  }

  /**
   * The cycle with this start. Spans only ever shrink, so of two stored ends the earlier is right.
   */
  Cycle restore(Span span) {
    Cycle cycle = byStart.get(span.start());
    if (cycle == null) {
      Cycle before = holding(span.start());
      if (before != null) {
        if (before.file != null || before.lastTime >= span.start()) {
          return before;
        }
        before.endAt(span.start());
      }
      return add(span.within(freeAround(span.start())));
    }
    if (cycle.file == null) {
      cycle.endAt(span.end());
    }
    return cycle;
  }

  private Cycle add(Span span) {
    Cycle cycle = new Cycle(span);
    byStart.put(span.start(), cycle);
    return cycle;
  }

  /** Forgets cycles that were declared and never got a sample or a lot. */
  void dropEmpty() {
    byStart.values().removeIf(cycle -> cycle.file == null && cycle.isAllInFile());
  }

  /** Puts the rows into memory, and returns the cycles that they went to. */
  Set<Cycle> add(SampleBatch batch) {
    Set<Cycle> touched = new LinkedHashSet<>();
    Samples samples = batch.samples();
    for (int row = 0; row < batch.size(); ) {
      Cycle cycle = at(samples.time(row));
      MemoryColumns columns = cycle.writable();
      long before = columns.heapBytes();
      Span span = cycle.span;
      long lastTime = cycle.lastTime;
      do {
        lastTime = Math.max(lastTime, samples.time(row));
        columns.add(batch.key(row), numbers, samples, row);
        row++;
      } while (row < batch.size() && span.contains(samples.time(row)));
      cycle.lastTime = lastTime;
      touched.add(cycle);
      useHeap(columns.heapBytes() - before);
    }
    unfiled.addAll(touched);
    return touched;
  }

  /** The cycle is written again, and so lists the lot as it is now. */
  void add(Cycle cycle, Lot lot) {
    cycle.writable();
    lots.add(lot);
    unfiled.add(cycle);
  }

  void useHeap(long bytes) {
    heapBytes += bytes;
    storage.use(bytes);
  }
}
