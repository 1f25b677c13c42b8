package org.archivar.core.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.archivar.core.base.bytes.CorruptData;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.store.disk.DiskFile;
import org.archivar.core.store.file.FileHeader;
import org.archivar.core.store.journal.Progress;
import org.archivar.core.store.journal.SegmentName;
import org.archivar.core.store.journal.SegmentReader;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds a store from its folder after any kind of stop. Every file names the first journal
 * segment that it does not include, so replaying gives each sample exactly once.
 */
final class Recovery {
  /** What the journal goes on from. */
  record Result(long lastSegment, Progress progress, @Nullable Lot runningLot) {}

  private final ArchiveFolder folder;
  private final Cycles cycles;
  private final List<SegmentName> segments = new ArrayList<>();
  private final List<SpillFile> spills = new ArrayList<>();
  private final List<Path> unusable = new ArrayList<>();

  /** Segment numbers by their ids, as far as segments or spill files still tell them. */
  private final Map<Long, Long> numbers = new HashMap<>();

  private Progress progress = Progress.NONE;
  private @Nullable Lot runningLot;

  Recovery(ArchiveFolder folder, Cycles cycles) {
    this.folder = folder;
    this.cycles = cycles;
  }

  Result run() throws IOException {
    findJournal();
    for (StoredFile file : folder.tree().findAll(this::setAside)) {
      restoreFile(file);
    }
    List<Path> superseded = restoreSpills();
    for (SegmentName segment : segments) {
      new Replay(segment).run();
    }
    cycles.dropEmpty();
    superseded.addAll(unusable);
    folder.deleteLater(superseded);
    return new Result(
        numbers.values().stream().max(Long::compare).orElse(0L), progress, runningLot);
  }

  private void findJournal() throws IOException {
    for (Path path : folder.disk().list(folder.journalFolder())) {
      SegmentName.of(path).ifPresent(segments::add);
      if (path.toString().endsWith(".tmp")) {
        folder.disk().delete(path);
      } else if (path.toString().endsWith(SpillFile.SUFFIX)) {
        try {
          spills.add(SpillFile.of(StoredFile.read(folder.disk(), path, folder.access().tables())));
        } catch (CorruptData e) {
          setAside(path, Span.ALL, e.toString());
        }
      }
    }
    spills.sort(Comparator.comparingLong(SpillFile::first));
    Stream.concat(segments.stream(), spills.stream().map(SpillFile::mark))
        .forEach(name -> numbers.put(name.id(), name.number()));
  }

  private void restoreFile(StoredFile file) {
    Path path = file.path();
    Span span = file.header().span();
    if (cycles.within(span).findFirst().isPresent()) {
      setAside(path, span, "another file holds the same time");
      return;
    }
    Cycle cycle = cycles.restore(span);
    cycle.file = file;
    file.lots().forEach(cycles.lots()::add);
    cycle.sealed = true;
    cycle.lastTime = file.header().lastTime();
    if (includedBefore(file) > 0) {
      // It may have been renamed and not synced; what it replaces must not go before that.
      folder.syncLater(path);
    }
  }

  private void setAside(Path path, Span span, String cause) {
    folder.access().damage().report(path, 0, span, cause);
    unusable.add(path);
  }

  /** Returns the spill files that a merge had written elsewhere and not yet deleted. */
  private List<Path> restoreSpills() {
    List<Path> superseded = new ArrayList<>();
    for (SpillFile spill : spills) {
      FileHeader header = spill.file().header();
      Cycle cycle = cycles.restore(header.span());
      if ((cycle.file != null && spill.mark().number() <= includedBefore(cycle.file))
          || spills.stream()
              .anyMatch(
                  other ->
                      other.file().header().span().start() == header.span().start()
                          && other.covers(spill))) {
        superseded.add(spill.file().path());
      } else {
        cycle.spills = Stream.concat(cycle.spills.stream(), Stream.of(spill)).toList();
        cycle.lastTime = Math.max(cycle.lastTime, header.lastTime());
        cycles.unfiled().add(cycle);
        spill.file().lots().forEach(cycles.lots()::add);
        folder.syncLater(spill.file().path());
      }
    }
    return superseded;
  }

  /** The number of the first segment that the file does not include; 0 if that is long gone. */
  private long includedBefore(StoredFile file) {
    return numbers.getOrDefault(file.header().journalMark(), 0L);
  }

  /** Replays one segment. */
  private final class Replay implements SegmentReader.Replay {
    private final SegmentName segment;
    private final Map<Integer, Integer> series = new HashMap<>();
    private final Map<Cycle, Boolean> missing = new HashMap<>();
    private Span touched = new Span(Times.END, Times.BEGIN);
    private boolean undeclared;

    Replay(SegmentName segment) {
      this.segment = segment;
    }

    void run() throws IOException {
      Path path = segment.in(folder.journalFolder());
      try (DiskFile file = folder.disk().open(path)) {
        if (new SegmentReader(file, segment).replay(this) || undeclared) {
          folder
              .access()
              .damage()
              .report(
                  path,
                  0,
                  touched.isEmpty() || undeclared ? Span.ALL : touched,
                  "records of the journal are unreadable");
        }
      }
    }

    @Override
    public void series(int number, Series declared) {
      int own = cycles.numbers().number(declared);
      cycles.numbers().describe(own, declared);
      series.put(number, own);
    }

    @Override
    public void cycle(Span span) {
      cycles.restore(span);
      touched =
          new Span(Math.min(touched.start(), span.start()), Math.max(touched.end(), span.end()));
    }

    @Override
    public void samples(SampleBatch batch, Progress reached) {
      progress = reached;
      cycles.follow(reached.watermarks());
      SampleBatch unfiled = new SampleBatch(batch.size());
      for (int row = 0; row < batch.size(); row++) {
        Integer number = series.get(batch.key(row));
        undeclared |= number == null;
        if (number != null && isMissingFrom(cycles.at(batch.samples().time(row), null))) {
          unfiled.add(number, batch.samples(), row);
        }
      }
      cycles.add(unfiled, null);
    }

    @Override
    public void lot(long time, Lot lot) {
      runningLot = lot.runningAfter(runningLot);
      cycles.lots().add(lot);
      if (time != Times.END && isMissingFrom(cycles.at(time, null))) {
        cycles.markForRewrite(time, null);
      }
    }

    private boolean isMissingFrom(Cycle cycle) {
      return missing.computeIfAbsent(
          cycle,
          each -> each.files().stream().allMatch(file -> includedBefore(file) <= segment.number()));
    }
  }
}
