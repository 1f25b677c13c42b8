package org.archivar.core.store;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * One cycle and the layers that hold it, oldest first: file, parts, frozen and active memory.
 * Guarded by its store.
 */
final class Cycle {
  Span span;
  @Nullable StoredFile file;
  List<SpillFile> parts = List.of();

  /** What the running checkpoint is writing out. */
  @Nullable MemoryColumns frozen;

  @Nullable MemoryColumns active;

  /** The time of the newest sample. */
  long lastTime = Times.BEGIN;

  /** Whether it is closed whatever the clock says; its span is then final. */
  boolean sealed;

  boolean merging;

  /**
   * For the name of its file: its number, once given, and the values of variables when it was last
   * open.
   */
  long sequence;

  Map<String, String> labels = Map.of();

  /** The number of the journal segment in which it was last declared. */
  long declaredIn = -1;

  /** Set by every write, cleared by the {@link FoldPolicy}, which keeps the two times. */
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
    return active == null && frozen == null && parts.isEmpty();
  }

  List<StoredFile> files() {
    return Stream.concat(Stream.ofNullable(file), parts.stream().map(SpillFile::file)).toList();
  }

  List<MemoryColumns> memory() {
    return Stream.concat(Stream.ofNullable(frozen), Stream.ofNullable(active)).toList();
  }

  long samplesInFiles() {
    return files().stream().mapToLong(stored -> stored.header().samples()).sum();
  }

  long samplesInMemory() {
    return memory().stream().mapToLong(MemoryColumns::samples).sum();
  }

  /** The files that have samples at or after the time. */
  List<StoredFile> filesFrom(long time) {
    return files().stream()
        .filter(stored -> time <= span.start() || stored.header().lastTime() >= time)
        .toList();
  }
}
