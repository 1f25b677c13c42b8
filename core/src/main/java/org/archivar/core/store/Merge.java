package org.archivar.core.store;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.store.journal.SegmentName;
import org.jspecify.annotations.Nullable;

/**
 * The plan to write layers of one cycle into a single file, which then takes their place. It is
 * made and installed under the lock of the {@link CycleTable}. In between, the {@link MergeWriter}
 * reads only what the plan has copied from the cycle, which does not change.
 */
final class Merge {
  private final Cycle cycle;
  private final Span span;
  private final Map<String, String> labels;
  private final boolean intoCycleFile;
  private final @Nullable StoredFile file;
  private final List<SpillFile> spills;
  private final @Nullable MemoryColumns frozen;
  private final SegmentName mark;

  private Merge(
      Cycle cycle,
      boolean intoCycleFile,
      List<SpillFile> spills,
      @Nullable MemoryColumns frozen,
      SegmentName mark) {
    this.cycle = cycle;
    this.span = cycle.span;
    this.labels = cycle.labels;
    this.intoCycleFile = intoCycleFile;
    this.file = intoCycleFile ? cycle.file : null;
    this.spills = List.copyOf(spills);
    this.frozen = frozen;
    this.mark = mark;
    if (frozen != null) {
      frozen.freeze();
    }
  }

  /** The frozen memory becomes a spill file. */
  static Merge spill(Cycle cycle, SegmentName mark) {
    return new Merge(cycle, false, List.of(), cycle.frozen, mark);
  }

  /** Neighbouring spill files become one. */
  static Merge compact(Cycle cycle, List<SpillFile> spills) {
    return new Merge(cycle, false, spills, null, spills.get(spills.size() - 1).mark());
  }

  /** The cycle's file, its spill files and its frozen memory become its new file. */
  static Merge allIntoFile(Cycle cycle, SegmentName mark) {
    return new Merge(cycle, true, cycle.spills, cycle.frozen, mark);
  }

  /** The cycle's file and its spill files become its new file. */
  static Merge spillsIntoFile(Cycle cycle) {
    return new Merge(
        cycle, true, cycle.spills, null, cycle.spills.get(cycle.spills.size() - 1).mark());
  }

  /** The cycle's file alone is written again. */
  static Merge rewrite(Cycle cycle) {
    long mark = requireNonNull(cycle.file).header().journalMark();
    return new Merge(cycle, true, List.of(), null, new SegmentName(0, mark));
  }

  /** A cycle that lies outside the store gets a file in it again. */
  static Merge recall(Span span, SegmentName mark) {
    Cycle cycle = new Cycle(span);
    cycle.sealed = true;
    cycle.lastTime = span.end() - 1;
    return new Merge(cycle, true, List.of(), null, mark);
  }

  /** Only for use under the lock of the {@link CycleTable}. */
  Cycle cycle() {
    return cycle;
  }

  Span span() {
    return span;
  }

  /** The first journal segment that the new file does not include. */
  SegmentName mark() {
    return mark;
  }

  Map<String, String> labels() {
    return labels;
  }

  /** Whether the result is the cycle's file, and not a spill file. */
  boolean isIntoCycleFile() {
    return intoCycleFile;
  }

  /** The cycle's file, if the result replaces it. */
  @Nullable StoredFile replacedFile() {
    return file;
  }

  List<Path> replacedSpills() {
    return spills.stream().map(spill -> spill.file().path()).toList();
  }

  CycleSnapshot sources() {
    return new CycleSnapshot(
        span,
        Stream.concat(Stream.ofNullable(file), spills.stream().map(SpillFile::file)).toList(),
        Stream.ofNullable(frozen).toList());
  }

  /** The name of the result, if it is a spill file. */
  String spillName() {
    return spills.isEmpty()
        ? SpillFile.name(span.start(), mark.number(), mark, 0)
        : SpillFile.name(span.start(), spills.get(0).first(), mark, spills.get(0).level() + 1);
  }

  /** The number of the cycle's file. A cycle keeps it, also through attempts that fail. */
  long sequence(LongSupplier next) {
    if (intoCycleFile && cycle.sequence.get() == 0) {
      cycle.sequence.set(file != null ? file.header().sequence() : next.getAsLong());
    }
    return intoCycleFile ? cycle.sequence.get() : 0;
  }

  /** Replaces the sources in the cycle with the file that has been written from them. */
  void install(StoredFile written, Cycles cycles) {
    List<SpillFile> remaining = new ArrayList<>(cycle.spills);
    remaining.removeAll(spills);
    if (intoCycleFile) {
      cycles.setFile(cycle, written);
      cycle.waitingSince = Times.END;
    } else {
      remaining.add(SpillFile.of(written));
      remaining.sort(Comparator.comparingLong(SpillFile::first));
    }
    cycle.spills = List.copyOf(remaining);
    if (frozen != null) {
      cycle.frozen = null;
      cycles.useHeap(-frozen.heapBytes());
    }
    if (cycle.isAllInFile()) {
      cycles.unfiled().remove(cycle);
    }
  }
}
