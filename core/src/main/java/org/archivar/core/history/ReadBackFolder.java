package org.archivar.core.history;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.archivar.core.base.bytes.CorruptData;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Lot;
import org.archivar.core.store.CycleInfo;
import org.archivar.core.store.CycleView;
import org.archivar.core.store.Damage;
import org.archivar.core.store.ExternalFiles;
import org.archivar.core.store.ExternalFiles.CycleFile;
import org.archivar.core.store.LotIndex;
import org.archivar.core.store.Storage;
import org.archivar.core.store.Tier;
import org.archivar.core.store.disk.Disk;
import org.jspecify.annotations.Nullable;

/**
 * The files of one archive that someone has put in a folder, or below it, as they lie there now.
 */
public final class ReadBackFolder implements Tier {
  private static final int MAX_DEPTH = 16;

  private final Disk disk;
  private final ExternalFiles reader;
  private final NavigableMap<Long, CycleFile> files = new TreeMap<>();
  private final List<Damage> unreadable = new ArrayList<>();

  /** Nothing in the folder is changed: damage is remembered in memory only. */
  public ReadBackFolder(Storage storage, Path folder, String archive) throws IOException {
    disk = storage.disk();
    reader = new ExternalFiles(storage, archive);
    find(folder, 0);
  }

  private void find(Path path, int depth) throws IOException {
    if (!ExternalFiles.hasArchiveSuffix(path)) {
      for (Path entry : depth < MAX_DEPTH ? disk.list(path) : List.<Path>of()) {
        find(entry, depth + 1);
      }
      return;
    }
    try {
      reader.open(path).ifPresent(this::add);
    } catch (CorruptData | IOException e) {
      unreadable.add(
          new Damage(
              Span.ALL,
              path.getFileName() + " in the read-back folder cannot be read: " + e.getMessage()));
    }
  }

  /** Of two versions of a cycle, the later one has more samples. */
  private void add(CycleFile file) {
    files.merge(
        file.span().start(),
        file,
        BinaryOperator.maxBy(Comparator.comparingLong(CycleFile::samples)));
  }

  private List<CycleFile> within(Span range) {
    return range.isEmpty()
        ? List.of()
        : files
            .subMap(requireNonNullElse(files.floorKey(range.start()), range.start()), range.end())
            .values()
            .stream()
            .filter(file -> file.span().overlaps(range))
            .toList();
  }

  @Override
  public boolean visit(Span range, @Nullable Collection<String> names, Visitor visitor)
      throws IOException {
    long done = Times.BEGIN;
    for (CycleFile file : within(range)) {
      try (CycleView view = file.view(new Span(done, Times.END))) {
        if (!view.span().isEmpty() && !visitor.visit(view)) {
          return false;
        }
        done = Math.max(done, view.span().end());
      }
    }
    return true;
  }

  @Override
  public @Nullable Span firstCycle(Span range) {
    return within(range).stream().findFirst().map(CycleFile::span).orElse(null);
  }

  @Override
  public @Nullable Span lastCycle(Span range) {
    return within(range).stream()
        .reduce((earlier, later) -> later)
        .map(CycleFile::span)
        .orElse(null);
  }

  @Override
  public List<Lot> lots(Span range) {
    LotIndex index = new LotIndex();
    files.values().forEach(file -> file.lots().forEach(index::add));
    return index.overlapping(range);
  }

  @Override
  public List<CycleInfo> cycles(Span range, int limit, long now) {
    return within(range).stream()
        .limit(limit)
        .map(
            file ->
                new CycleInfo(
                    file.span(), false, file.samples(), file.bytes(), file.path(), "read-back"))
        .toList();
  }

  @Override
  public List<Damage> damage(Span range) {
    return Stream.concat(unreadable.stream(), reader.damage(range).stream()).toList();
  }
}
