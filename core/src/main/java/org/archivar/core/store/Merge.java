package org.archivar.core.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.FileName;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Series;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.DiskFile;
import org.archivar.core.store.file.ArchiveFileWriter;
import org.archivar.core.store.file.Description;
import org.archivar.core.store.file.VariableTable;
import org.archivar.core.store.journal.SegmentName;
import org.jspecify.annotations.Nullable;

/** Writes layers of one cycle into a single file, which then takes their place. */
final class Merge {

  private final Cycle cycle;
  private final Span span;
  private final Map<String, String> labels;
  private final boolean intoCycleFile;
  private final @Nullable StoredFile file;
  private final List<SpillFile> parts;
  private final @Nullable MemoryColumns frozen;
  private final SegmentName mark;
  private @Nullable String erased;
  private @Nullable CycleView elsewhere;

  private Merge(
      Cycle cycle,
      boolean intoCycleFile,
      List<SpillFile> parts,
      @Nullable MemoryColumns frozen,
      SegmentName mark) {
    this.cycle = cycle;
    this.span = cycle.span;
    this.labels = cycle.labels;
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

  /** The cycle's file is written again without the variable. */
  static Merge without(Cycle cycle, String variable) {
    Merge merge =
        new Merge(
            cycle,
            true,
            List.of(),
            null,
            new SegmentName(0, requireNonNull(cycle.file).header().journalMark()));
    merge.erased = variable;
    return merge;
  }

  /** A cycle that lies outside the store becomes its file again. */
  static Merge recalled(CycleView view, SegmentName mark) {
    Cycle cycle = new Cycle(view.span());
    cycle.sealed = true;
    cycle.lastTime = view.span().end() - 1;
    Merge merge = new Merge(cycle, true, List.of(), null, mark);
    merge.elsewhere = view;
    return merge;
  }

  /** Neighbouring parts become one. */
  static Merge compact(Cycle cycle, List<SpillFile> parts) {
    return new Merge(cycle, false, parts, null, parts.get(parts.size() - 1).mark());
  }

  Cycle cycle() {
    return cycle;
  }

  /** Does the writing without the lock, and takes it to put the file in place. */
  void run(Shelf shelf, ArchiveProfile profile, Cycles cycles, Object lock) throws IOException {
    // A new file must not hide from recovery that parts of the last merge are still lying about.
    shelf.settleAll();
    if (frozen != null) {
      synchronized (lock) {
        frozen.freeze();
      }
    }
    List<StoredFile> files =
        Stream.concat(Stream.ofNullable(file), parts.stream().map(SpillFile::file)).toList();
    Path target = null;
    try {
      StoredFile written;
      try (CycleView view =
          elsewhere != null
              ? elsewhere.within(span)
              : new CycleView(span, shelf, files, Stream.ofNullable(frozen).toList(), false)) {
        Description description =
            new Description(
                profile.project(),
                profile.id(),
                profile.name(),
                profile.zone().getId(),
                span,
                mark.id(),
                sequence(shelf),
                cycles.lots().overlapping(span),
                VariableTable.of(
                    view.series().stream()
                        .filter(series -> !series.variable().equals(erased))
                        .toList()));
        target = target(shelf, profile, description);
        if (intoCycleFile) {
          shelf.tree().willChange(requireNonNull(target.getParent()));
        }
        written = write(shelf.disk(), view, description, target);
      }
      shelf.damage().secure();
      synchronized (lock) {
        for (StoredFile replaced : files) {
          replaced.willGo();
        }
        shelf.disk().rename(Disk.draftOf(target), target);
        takePlace(written, cycles);
      }
    } catch (IOException e) {
      if (target != null) {
        shelf.disk().delete(Disk.draftOf(target));
      }
      throw e;
    } finally {
      if (target != null) {
        shelf.tree().release(target);
      }
    }
    shelf.settle(target, parts.stream().map(part -> part.file().path()).toList());
  }

  /** A cycle keeps its number, also through attempts that fail. Only one merge has it at a time. */
  private long sequence(Shelf shelf) {
    if (intoCycleFile && cycle.sequence == 0) {
      cycle.sequence = file != null ? file.header().sequence() : shelf.tree().nextSequence();
    }
    return intoCycleFile ? cycle.sequence : 0;
  }

  private Path target(Shelf shelf, ArchiveProfile profile, Description description)
      throws IOException {
    if (!intoCycleFile) {
      return shelf
          .journalFolder()
          .resolve(
              parts.isEmpty()
                  ? SpillFile.name(span.start(), mark.number(), mark, 0)
                  : SpillFile.name(
                      span.start(), parts.get(0).first(), mark, parts.get(0).tier() + 1));
    }
    String lot =
        description.lots().stream()
            .filter(Lot::isOfPlant)
            .reduce((earlier, later) -> later)
            .map(Lot::name)
            .orElse("");
    return file != null
        ? file.path()
        : shelf
            .tree()
            .newFile(
                profile,
                new FileName.Facts(
                    profile.id(), profile.zone(), span, description.sequence(), lot, labels));
  }

  private StoredFile write(Disk disk, CycleView view, Description description, Path target)
      throws IOException {
    try (DiskFile out = disk.create(Disk.draftOf(target))) {
      ArchiveFileWriter writer = new ArchiveFileWriter(out, description);
      for (Series series : description.variables().series()) {
        view.readAll(series, span, writer::add);
        writer.endSeries();
      }
      return new StoredFile(target, writer.finish(), description.lots(), out.size());
    }
  }

  private void takePlace(StoredFile written, Cycles cycles) {
    List<SpillFile> remaining = new ArrayList<>(cycle.parts);
    remaining.removeAll(parts);
    if (intoCycleFile) {
      cycle.file = written;
      cycles.filed(cycle);
      cycle.waitingSince = Times.END;
    } else {
      remaining.add(SpillFile.of(written));
      remaining.sort(Comparator.comparingLong(SpillFile::first));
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
