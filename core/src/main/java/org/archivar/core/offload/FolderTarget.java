package org.archivar.core.offload;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.archivar.core.base.bytes.CorruptData;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.ClosedCycle;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.DiskFile;
import org.archivar.core.store.file.ArchiveFileReader;
import org.archivar.core.store.file.Block;
import org.archivar.core.store.file.Contents;
import org.archivar.core.store.file.FileCheck;
import org.archivar.core.store.file.FileHeader;
import org.archivar.core.store.file.VariableTable;
import org.jspecify.annotations.Nullable;

/** A folder with copies of the archive's files, in the same layout as the archive's own folder. */
record FolderTarget(Disk disk, CopyFolder folder) implements CopyTarget {
  private static final int BUFFER_BYTES = 1 << 20;

  @Override
  public void check(String identity) throws IOException {
    folder.check();
  }

  /** A name that has become free in the archive's folder may still belong to another cycle here. */
  private Path placeOf(ClosedCycle cycle) throws IOException {
    Path usual = folder.path().resolve(cycle.relative());
    FileHeader there = header(usual);
    return there == null || there.span().start() == cycle.span().start()
        ? usual
        : usual.resolveSibling(
            String.valueOf(usual.getFileName())
                .replaceFirst("\\.arc$", "-" + cycle.span().start() + ".arc"));
  }

  private @Nullable FileHeader header(Path path) throws IOException {
    try (DiskFile file = disk.open(path)) {
      return FileHeader.read(file);
    } catch (NoSuchFileException | CorruptData e) {
      return null;
    }
  }

  @Override
  public boolean holds(ClosedCycle cycle) throws IOException {
    Path place = placeOf(cycle);
    if (place.equals(cycle.path())) {
      throw new IOException(folder.path() + " is the archive's own folder");
    }
    FileHeader there = header(place);
    return there != null && ClosedCycle.versionOf(there) == cycle.version();
  }

  /**
   * The copy is checked by its own checksums. If it differs from the local file, that may be the
   * damaged one.
   */
  @Override
  public boolean isIntact(ClosedCycle cycle, ArchiveStore from) throws IOException {
    if (!holds(cycle)) {
      return false;
    }
    try (DiskFile copy = disk.open(placeOf(cycle))) {
      return copy.size() >= cycle.bytes() && FileCheck.of(copy).faults().isEmpty();
    }
  }

  @Override
  public void write(ClosedCycle cycle, ArchiveStore from) throws IOException {
    Path place = placeOf(cycle);
    try (DiskFile source = disk.open(cycle.path())) {
      disk.publish(
          place,
          draft -> {
            for (long at = 0; at < source.size(); at += BUFFER_BYTES) {
              byte[] bytes = source.read(at, (int) Math.min(BUFFER_BYTES, source.size() - at));
              draft.write(at, bytes, bytes.length);
            }
            draft.sync();
            if (!isCopy(source, Disk.draftOf(place))) {
              throw new IOException(place + " does not read back as it was written");
            }
            if (disk.exists(place) && !holds(cycle) && !succeeds(cycle, source, place)) {
              folder.keepBeside(place);
            }
          });
    }
  }

  private boolean isCopy(DiskFile source, Path place) throws IOException {
    try (DiskFile copy = disk.open(place)) {
      boolean same = copy.size() == source.size();
      for (long at = 0; same && at < source.size(); at += BUFFER_BYTES) {
        int length = (int) Math.min(BUFFER_BYTES, source.size() - at);
        same = Arrays.equals(source.read(at, length), copy.read(at, length));
      }
      return same;
    }
  }

  /**
   * Whether the cycle has all samples of the copy. For a damaged copy that is unknown, so the
   * answer is no.
   */
  private boolean succeeds(ClosedCycle cycle, DiskFile source, Path place) throws IOException {
    List<String> faults = new ArrayList<>();
    try (DiskFile copy = disk.open(place)) {
      FileHeader old = FileHeader.read(copy);
      return CycleVersions.containsAll(
              version(source, faults),
              version(copy, faults),
              CycleVersions.isSameOrPurged(cycle, ClosedCycle.versionOf(old), old.samples()))
          && faults.isEmpty();
    } catch (CorruptData e) {
      return false;
    }
  }

  private static CycleVersions.Version version(DiskFile file, List<String> faults)
      throws IOException {
    ArchiveFileReader reader =
        new ArchiveFileReader(
            file,
            Contents.read(file, new VariableTable.Cache()),
            (detail, salvaged) -> faults.add(detail));
    return new CycleVersions.Version(
        reader.header().span(),
        reader.description().variables().series(),
        (series, range, taker) -> {
          for (Block block : reader.blocks(series, false)) {
            if (block.statistics().lastTime() >= range.start()
                && block.statistics().firstTime() < range.end()) {
              taker.take(reader.read(block));
            }
          }
        });
  }
}
