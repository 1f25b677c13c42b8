package org.archivar.core.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Samples;
import org.archivar.core.store.journal.Watermarks;
import org.jspecify.annotations.Nullable;

/**
 * An archive's cycles in order of time, and the rules that put a sample into the right one. It is
 * not thread-safe: {@link Recovery} fills it, and then the {@link CycleTable} guards it.
 */
final class Cycles {
  /** Each pair of a series and a cycle takes memory, however few samples it gets. */
  private static final int MAX_COLUMNS_PER_PUSH = 200_000;

  /** The rows of a batch that can be stored here, and those whose cycle has left the store. */
  record Split(SampleBatch kept, SampleBatch gone) {}

  private final NavigableMap<Long, Cycle> byStart = new TreeMap<>();
  private final Set<Cycle> unfiled = new LinkedHashSet<>();
  private final SeriesNumbers numbers = new SeriesNumbers();
  private final LotIndex lots = new LotIndex();

  /** By start, stretches of offloaded time in which the database is known to have no cycle. */
  private final NavigableMap<Long, Span> holes = new TreeMap<>();

  private final Storage storage;
  private Watermarks watermarks = Watermarks.NONE;
  private CycleCalendar calendar;

  /** The cycles that are being deleted because they expire. */
  private Span leaving = Span.NONE;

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
    watermarks = next;
  }

  SeriesNumbers numbers() {
    return numbers;
  }

  LotIndex lots() {
    return lots;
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
    // The stream of a sub-map would first count all its entries.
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

  Optional<Span> firstWithin(Span range) {
    return range.isEmpty() ? Optional.empty() : within(range).findFirst().map(cycle -> cycle.span);
  }

  Optional<Span> lastWithin(Span range) {
    Map.Entry<Long, Cycle> last = byStart.lowerEntry(range.end());
    return last != null && !range.isEmpty() && last.getValue().span.overlaps(range)
        ? Optional.of(last.getValue().span)
        : Optional.empty();
  }

  /** The stretch between the cycles before and after a time that no cycle holds. */
  Span freeAround(long time) {
    Map.Entry<Long, Cycle> before = byStart.floorEntry(time);
    return new Span(
        before == null ? Times.BEGIN : before.getValue().span.end(),
        requireNonNullElse(byStart.higherKey(time), Times.END));
  }

  /** A time that no sample is later than. */
  long lastTime() {
    return byStart.descendingMap().values().stream()
        .mapToLong(cycle -> cycle.lastTime)
        .filter(time -> time > Times.BEGIN)
        .findFirst()
        .orElse(Times.BEGIN);
  }

  long samplesInMemory() {
    return unfiled.stream().mapToLong(Cycle::samplesInMemory).sum();
  }

  /** Recording waits for this sum, so a cycle that is all in its file costs two additions. */
  Usage usage(long journalBytes) {
    long samples = 0;
    long bytes = samplesInMemory() > 0 ? journalBytes : 0;
    for (Cycle cycle : byStart.values()) {
      StoredFile only = cycle.isAllInFile() ? cycle.file : null;
      samples +=
          only != null ? only.header().samples() : cycle.samplesInFiles() + cycle.samplesInMemory();
      bytes += only != null ? only.bytes() : cycle.bytesInFiles();
    }
    return new Usage(byStart.size(), samples, bytes);
  }

  long heapBytes() {
    return heapBytes;
  }

  void useHeap(long bytes) {
    heapBytes += bytes;
    storage.useHeap(bytes);
  }

  /**
   * The cycle of the time, which is begun if there is none.
   *
   * @param preferred the span for a new cycle, if it holds the time; else the calendar gives one
   */
  Cycle at(long time, @Nullable Span preferred) {
    Cycle holding = holding(time);
    return holding != null ? holding : begin(spanOfNew(time, preferred));
  }

  /** A new cycle leaves its neighbours their time, whether they are here or have left. */
  private Span spanOfNew(long time, @Nullable Span preferred) {
    long left = watermarks.leftBefore();
    // A cycle with the start of one that has left would replace that one's copy.
    Span untaken =
        time >= left
            ? new Span(left, Times.END)
            : requireNonNullElse(holeAt(time), new Span(Times.BEGIN, left));
    return (preferred != null && preferred.contains(time) ? preferred : calendar.spanAt(time))
        .within(freeAround(time))
        .within(untaken);
  }

  private Cycle begin(Span span) {
    Cycle cycle = new Cycle(span);
    byStart.put(span.start(), cycle);
    return cycle;
  }

  /** Puts the rows into memory, and returns the cycles that they went to. See {@link #at}. */
  List<Span> add(SampleBatch batch, @Nullable Span preferred) {
    Set<Cycle> touched = new LinkedHashSet<>();
    Samples samples = batch.samples();
    for (int row = 0; row < batch.size(); ) {
      Cycle cycle = at(samples.time(row), preferred);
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
    List<Span> spans = new ArrayList<>(touched.size());
    for (Cycle cycle : touched) {
      unfiled.add(cycle);
      spans.add(cycle.span);
    }
    return spans;
  }

  /** Has the time's cycle written again, so that it lists its lots as they are now. */
  Span markForRewrite(long time, @Nullable Span preferred) {
    Cycle cycle = at(time, preferred);
    cycle.writable();
    unfiled.add(cycle);
    return cycle.span;
  }

  /**
   * Ends open cycles where this cycle of another store begins and ends, unless they have samples
   * beyond. Returns the new spans.
   */
  List<Span> endAtEdgesOf(Span theirs) {
    List<Span> shortened = new ArrayList<>();
    for (long edge : List.of(theirs.start(), theirs.end())) {
      Cycle cycle = holding(edge - 1);
      if (cycle != null && !cycle.sealed && cycle.span.contains(edge) && cycle.lastTime < edge) {
        cycle.endAt(edge);
        shortened.add(cycle.span);
      }
    }
    return shortened;
  }

  /** Refuses a push that would take much more memory than its samples do. */
  void requireFewColumns(SampleBatch batch) {
    if (batch.size() <= MAX_COLUMNS_PER_PUSH) {
      return;
    }
    Map<Span, BitSet> seriesByCycle = new HashMap<>();
    Span span = new Span(0, 0);
    BitSet inSpan = new BitSet();
    for (int row = 0, columns = 0; row < batch.size(); row++) {
      long time = batch.samples().time(row);
      if (!span.contains(time)) {
        Cycle holding = holding(time);
        span = holding != null ? holding.span : spanOfNew(time, null);
        inSpan = seriesByCycle.computeIfAbsent(span, each -> new BitSet());
      }
      columns += inSpan.get(batch.key(row)) ? 0 : 1;
      inSpan.set(batch.key(row));
      if (columns > MAX_COLUMNS_PER_PUSH) {
        throw new Refusal(
            Refusal.Reason.TOO_LARGE,
            "one push may touch at most "
                + MAX_COLUMNS_PER_PUSH
                + " pairs of a variable and a cycle; send a shorter time at once");
      }
    }
  }

  /**
   * Whether the time has no cycle here and none may begin, since it has expired or is offloaded.
   */
  boolean isGone(long time) {
    return time < watermarks.expired()
        || (time < watermarks.offloaded()
            && (leaving.contains(time) || (holding(time) == null && holeAt(time) == null)));
  }

  Split splitOffGone(SampleBatch batch) {
    return watermarks.leftBefore() > Times.BEGIN
            && IntStream.range(0, batch.size()).anyMatch(row -> isGone(batch.samples().time(row)))
        ? new Split(rowsAt(batch, time -> !isGone(time)), rowsAt(batch, this::isGone))
        : new Split(batch, new SampleBatch(0));
  }

  static SampleBatch rowsAt(SampleBatch batch, LongPredicate atTime) {
    SampleBatch chosen = new SampleBatch(batch.size());
    for (int row = 0; row < batch.size(); row++) {
      if (atTime.test(batch.samples().time(row))) {
        chosen.add(batch.key(row), batch.samples(), row);
      }
    }
    return chosen;
  }

  void setLeaving(Span span) {
    leaving = span;
  }

  /** A cycle may begin in this stretch between offloaded ones. */
  void addHole(Span hole) {
    holes.put(hole.start(), hole);
  }

  void forgetHoles() {
    holes.clear();
  }

  private @Nullable Span holeAt(long time) {
    Map.Entry<Long, Span> before = holes.floorEntry(time);
    return before != null && before.getValue().contains(time) ? before.getValue() : null;
  }

  /** The files of the cycles that overlap the range, oldest first, by the spans of their cycles. */
  List<Map.Entry<Span, StoredFile>> filesWithin(Span range) {
    return within(range)
        .filter(cycle -> cycle.file != null)
        .map(cycle -> Map.entry(cycle.span, requireNonNull(cycle.file)))
        .toList();
  }

  /** Whether this version of the file is all that there is of its cycle. */
  boolean isWhole(ClosedCycle file) {
    Cycle cycle = holding(file.span().start());
    return cycle != null
        && cycle.isAllInFile()
        && cycle.file != null
        && ClosedCycle.versionOf(cycle.file.header()) == file.version();
  }

  /** Counts how often a cycle's file has come, changed or gone. */
  long fileChanges() {
    return fileChanges;
  }

  /**
   * Gives the cycle a new file. A recalled cycle is added only now, since without its file it would
   * hide its offloaded copy.
   */
  void setFile(Cycle cycle, StoredFile file) {
    cycle.file = file;
    byStart.putIfAbsent(cycle.span.start(), cycle);
    fileChanges++;
  }

  /** The cycle's file has been deleted. The cycle goes too, unless a late sample has just come. */
  void forgetFile(Span span) {
    Cycle cycle = requireNonNull(byStart.get(span.start()));
    fileChanges++;
    cycle.file = null;
    if (cycle.isAllInFile()) {
      byStart.remove(span.start());
    }
  }

  void forgetLotsWithoutCycle() {
    lots.keepOnly(lot -> within(lot).findFirst().isPresent());
  }

  /**
   * For recovery: the cycle with this start. Spans only ever shrink, so of two stored ends the
   * earlier is right.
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
      return begin(span.within(freeAround(span.start())));
    }
    if (cycle.file == null) {
      cycle.endAt(span.end());
    }
    return cycle;
  }

  /** For recovery: forgets cycles that were declared and never got a sample or a lot. */
  void dropEmpty() {
    byStart.values().removeIf(cycle -> cycle.file == null && cycle.isAllInFile());
  }
}
