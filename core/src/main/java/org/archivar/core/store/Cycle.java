package org.archivar.core.store;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * One cycle and the layers that hold it, oldest first: its file, spill files, frozen memory and
 * active memory. It is used only under the lock of the {@link CycleTable}.
 */
final class Cycle {
  Span span;
  @Nullable StoredFile file;
  List<SpillFile> spills = List.of();

  /** The memory that the running checkpoint is writing out. */
  @Nullable MemoryColumns frozen;

  @Nullable MemoryColumns active;

  /** The time of the newest sample. */
  long lastTime = Times.BEGIN;

  /** Whether the cycle is closed whatever the clock says. Its span is then final. */
  boolean sealed;

  /** Whether a merge is using the cycle's files. */
  boolean merging;

  /** The number of its file, or 0 before it has one. The merge sets it without the lock. */
  final AtomicLong sequence = new AtomicLong();

  /** For the name of its file: the values of variables when the cycle was last open. */
  Map<String, String> labels = Map.of();

  /** Every write sets it. The {@link MergePlanner} clears it, and keeps the next two times. */
  boolean written;

  long quietSince;
  long waitingSince = Times.END;

  Cycle(Span span) {
    this.span = span;
  }

  MemoryColumns writable() {
    written = true;
    if (active == null) {
      active = new MemoryColumns();
    }
    return active;
  }

  void endAt(long end) {
    span = new Span(span.start(), Math.min(span.end(), end));
  }

  boolean isOver(long now) {
    return sealed || span.end() <= now;
  }

  boolean isAllInFile() {
    return active == null && frozen == null && spills.isEmpty();
  }

  List<StoredFile> files() {
    return Stream.concat(Stream.ofNullable(file), spills.stream().map(SpillFile::file)).toList();
  }

  /** The files that have samples at or after the time. */
  List<StoredFile> filesFrom(long time) {
    return files().stream()
        .filter(stored -> time <= span.start() || stored.header().lastTime() >= time)
        .toList();
  }

  List<MemoryColumns> memory() {
    return Stream.concat(Stream.ofNullable(frozen), Stream.ofNullable(active)).toList();
  }

  long samplesInFiles() {
    return files().stream().mapToLong(stored -> stored.header().samples()).sum();
  }

  long bytesInFiles() {
    return files().stream().mapToLong(StoredFile::bytes).sum();
  }

  long samplesInMemory() {
    return memory().stream().mapToLong(MemoryColumns::samples).sum();
  }
}
