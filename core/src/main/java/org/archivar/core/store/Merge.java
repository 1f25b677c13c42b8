package org.archivar.core.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.archivar.core.sample.Series;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.DiskFile;
import org.archivar.core.store.file.ArchiveFileWriter;
import org.archivar.core.store.file.Description;
import org.archivar.core.store.file.VariableTable;
import org.archivar.core.store.journal.SegmentName;
import org.archivar.core.time.Span;
import org.archivar.core.time.Times;
import org.jspecify.annotations.Nullable;

/** Writes layers of one cycle into a single file, which then takes their place. */
final class Merge {
  private static final int CHUNK = 4 * ArchiveFileWriter.BLOCK_SAMPLES;

  private final Cycle cycle;
  private final Span span;
  private final boolean intoCycleFile;
  private final @Nullable StoredFile file;
  private final List<Part> parts;
  private final @Nullable MemoryColumns frozen;
  private final SegmentName mark;

  private Merge(
      Cycle cycle,
      boolean intoCycleFile,
      List<Part> parts,
      @Nullable MemoryColumns frozen,
      SegmentName mark) {
    this.cycle = cycle;
    this.span = cycle.span;
    this.intoCycleFile = intoCycleFile;
    this.file = intoCycleFile ? cycle.file : null;
    this.parts = List.copyOf(parts);
    this.frozen = frozen;
    this.mark = mark;
  }

  /** The frozen memory becomes a part. */
  static Merge spill(Cycle cycle, SegmentName mark) {
    return new Merge(cycle, false, List.of(), cycle.frozen, mark);
  }

  /** File, parts and frozen memory become the cycle's file. */
  static Merge fold(Cycle cycle, SegmentName mark) {
    return new Merge(cycle, true, cycle.parts, cycle.frozen, mark);
  }

  /** File and parts become the cycle's file. */
  static Merge foldParts(Cycle cycle) {
    return new Merge(
        cycle, true, cycle.parts, null, cycle.parts.get(cycle.parts.size() - 1).mark());
  }

  /** Neighbouring parts become one. */
  static Merge compact(Cycle cycle, List<Part> parts) {
    return new Merge(cycle, false, parts, null, parts.get(parts.size() - 1).mark());
  }

  Cycle cycle() {
    return cycle;
  }

  /** Does the writing without the lock, and takes it to put the file in place. */
  void run(Shelf shelf, ArchiveProfile profile, Cycles cycles, Object lock) throws IOException {
    Disk disk = shelf.disk();
    // A new file must not hide from recovery that parts of the last merge are still lying about.
    shelf.settleAll();
    Path target = target(shelf);
    Path draft = Disk.draftOf(target);
    try {
      disk.createFolder(requireNonNull(target.getParent()));
      StoredFile written = write(shelf, profile, draft, target);
      shelf.damage().secure();
      synchronized (lock) {
        disk.rename(draft, target);
        takePlace(written, cycles);
      }
    } catch (IOException e) {
      disk.delete(draft);
      throw e;
    }
    shelf.settle(target, parts.stream().map(part -> part.file().path()).toList());
  }

  private Path target(Shelf shelf) {
    if (intoCycleFile) {
      return file != null ? file.path() : shelf.newFile(span);
    }
    return shelf
        .journalFolder()
        .resolve(
            parts.isEmpty()
                ? Part.name(span.start(), mark.number(), mark, 0)
                : Part.name(span.start(), parts.get(0).first(), mark, parts.get(0).tier() + 1));
  }

  private StoredFile write(Shelf shelf, ArchiveProfile profile, Path draft, Path target)
      throws IOException {
    List<StoredFile> files =
        Stream.concat(Stream.ofNullable(file), parts.stream().map(Part::file)).toList();
    try (CycleView view =
            new CycleView(span, shelf, files, Stream.ofNullable(frozen).toList(), false);
        DiskFile out = shelf.disk().create(draft)) {
      VariableTable variables = VariableTable.of(view.series());
      ArchiveFileWriter writer =
          new ArchiveFileWriter(
              out,
              new Description(
                  profile.project(),
                  profile.id(),
                  profile.name(),
                  profile.zone().getId(),
                  span,
                  mark.id(),
                  view.lots(),
                  variables));
      for (Series series : variables.series()) {
        for (long from = span.start(); from < span.end(); ) {
          Chunk chunk = view.read(series, new Span(from, span.end()), CHUNK);
          writer.add(chunk.samples());
          from = chunk.until();
        }
        writer.endSeries();
      }
      return new StoredFile(target, writer.finish(), out.size());
    }
  }

  private void takePlace(StoredFile written, Cycles cycles) {
    List<Part> remaining = new ArrayList<>(cycle.parts);
    remaining.removeAll(parts);
    if (intoCycleFile) {
      cycle.file = written;
      cycle.waitingSince = Times.END;
    } else {
      remaining.add(Part.of(written));
      remaining.sort(Comparator.comparingLong(Part::first));
    }
    cycle.parts = List.copyOf(remaining);
    if (frozen != null) {
      cycle.frozen = null;
      cycles.useHeap(-frozen.heapBytes());
    }
    if (cycle.isAllInFile()) {
      cycles.unfiled().remove(cycle);
    }
  }
}
