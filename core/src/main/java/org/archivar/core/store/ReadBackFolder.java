package org.archivar.core.store;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Lot;
import org.archivar.core.store.codec.CorruptData;
import org.archivar.core.store.disk.DiskFile;
import org.archivar.core.store.disk.HeapDisk;
import org.archivar.core.store.file.Contents;
import org.jspecify.annotations.Nullable;

/**
 * The files of one archive that someone has put in a folder, or below it, as they lie there now.
 */
public final class ReadBackFolder implements Tier {
  private static final int MAX_DEPTH = 16;

  private final Shelf shelf;
  private final NavigableMap<Long, StoredFile> files = new TreeMap<>();
  private final List<Damage> unreadable = new ArrayList<>();

  /** Nothing in the folder is changed: what damage sets aside is kept in memory only. */
  public ReadBackFolder(Storage storage, Path folder, String archive) throws IOException {
    shelf = new Shelf(storage.disk(), storage.on(new HeapDisk()), archive, folder);
    find(folder, archive, 0);
  }

  private void find(Path path, String archive, int depth) throws IOException {
    if (!path.toString().toLowerCase(Locale.ROOT).endsWith(FileTree.SUFFIX)) {
      for (Path entry : depth < MAX_DEPTH ? shelf.disk().list(path) : List.<Path>of()) {
        find(entry, archive, depth + 1);
      }
      return;
    }
    try (DiskFile file = shelf.disk().open(path)) {
      Contents contents = Contents.read(file, shelf.tables());
      if (contents.description().archiveId().equals(archive)) {
        // Of two versions of a cycle, the later has more samples.
        files.merge(
            contents.header().span().start(),
            new StoredFile(path, contents.header(), contents.description().lots(), file.size()),
            BinaryOperator.maxBy(Comparator.comparingLong(each -> each.header().samples())));
      }
    } catch (CorruptData | IOException e) {
      unreadable.add(
          new Damage(
              Span.ALL,
              path.getFileName() + " in the read-back folder cannot be read: " + e.getMessage()));
    }
  }

  private List<StoredFile> within(Span range) {
    return range.isEmpty()
        ? List.of()
        : files
            .subMap(requireNonNullElse(files.floorKey(range.start()), range.start()), range.end())
            .values()
            .stream()
            .filter(file -> file.header().span().overlaps(range))
            .toList();
  }

  @Override
  public boolean visit(Span range, @Nullable Collection<String> names, Visitor visitor)
      throws IOException {
    long done = Times.BEGIN;
    for (StoredFile file : within(range)) {
      try (CycleView view =
          new CycleView(
              file.header().span().within(new Span(done, Times.END)),
              shelf,
              List.of(file),
              List.of(),
              true)) {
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
    return within(range).stream().findFirst().map(file -> file.header().span()).orElse(null);
  }

  @Override
  public @Nullable Span lastCycle(Span range) {
    return within(range).stream()
        .reduce((earlier, later) -> later)
        .map(file -> file.header().span())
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
                    file.header().span(),
                    false,
                    file.header().samples(),
                    file.bytes(),
                    file.path(),
                    "read-back"))
        .toList();
  }

  @Override
  public List<Damage> damage(Span range) {
    return Stream.concat(unreadable.stream(), shelf.damage().within(range).stream()).toList();
  }
}
