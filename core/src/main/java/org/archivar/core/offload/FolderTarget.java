package org.archivar.core.offload;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.ClosedCycle;
import org.archivar.core.store.codec.CorruptData;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.DiskFile;
import org.archivar.core.store.file.ArchiveFileReader;
import org.archivar.core.store.file.Block;
import org.archivar.core.store.file.Contents;
import org.archivar.core.store.file.FileCheck;
import org.archivar.core.store.file.FileHeader;
import org.archivar.core.store.file.VariableTable;
import org.jspecify.annotations.Nullable;

/** A folder with the archive's files as they are, laid out as its own. */
record FolderTarget(Disk disk, CopyFolder folder) implements CopyTarget {
  private static final int PIECE = 1 << 20;

  @Override
  public void check(String identity) throws IOException {
    folder.check();
  }

  /** A name that has come free at home may still be another cycle's here. */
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

  /** By its own checksums: where the two differ, it may be the local file that has gone bad. */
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
            for (long at = 0; at < source.size(); at += PIECE) {
              byte[] bytes = source.read(at, (int) Math.min(PIECE, source.size() - at));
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
      for (long at = 0; same && at < source.size(); at += PIECE) {
        int length = (int) Math.min(PIECE, source.size() - at);
        same = Arrays.equals(source.read(at, length), copy.read(at, length));
      }
      return same;
    }
  }

  /** Of a damaged copy, nobody can tell. */
  private boolean succeeds(ClosedCycle cycle, DiskFile source, Path place) throws IOException {
    List<String> faults = new ArrayList<>();
    try (DiskFile copy = disk.open(place)) {
      FileHeader old = FileHeader.read(copy);
      return Succession.hasAllOf(
              version(source, faults),
              version(copy, faults),
              Succession.stemsFrom(cycle, ClosedCycle.versionOf(old), old.samples()))
          && faults.isEmpty();
    } catch (CorruptData e) {
      return false;
    }
  }

  private static Succession.Version version(DiskFile file, List<String> faults) throws IOException {
    ArchiveFileReader reader =
        new ArchiveFileReader(
            file,
            Contents.read(file, new VariableTable.Cache()),
            (detail, salvaged) -> faults.add(detail));
    return new Succession.Version(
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
