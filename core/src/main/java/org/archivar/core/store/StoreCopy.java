package org.archivar.core.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.archivar.core.store.disk.DiskFile;

/**
 * The files of a store as they were at one moment. Those of the journal are held open; the others
 * are opened one by one, or when they are about to be replaced or deleted.
 */
public final class StoreCopy implements Closeable {
  /** Takes the first {@code length} bytes of a file, under its path within the archive. */
  @FunctionalInterface
  public interface Target {
    void take(Path name, DiskFile file, long length) throws IOException;
  }

  private record Held(DiskFile file, long length) {}

  private final ArchiveFolder folder;
  private final Map<Path, Held> held = new LinkedHashMap<>();
  private final List<FileLease> leases = new ArrayList<>();

  StoreCopy(ArchiveFolder folder) {
    this.folder = folder;
  }

  /** No checkpoint or merge may run meanwhile, so only the journal's last segment can change. */
  void capture(Journal journal, CycleFiles files) throws IOException {
    journal.write();
    for (Path path : folder.disk().list(folder.journalFolder())) {
      DiskFile file = folder.disk().open(path);
      held.put(path, new Held(file, journal.lengthToCopy(path, file)));
    }
    leases.addAll(files.leaseAll());
  }

  public void writeTo(Target target) throws IOException {
    for (Map.Entry<Path, Held> entry : held.entrySet()) {
      target.take(
          folder.tree().relative(entry.getKey()),
          entry.getValue().file(),
          entry.getValue().length());
    }
    for (FileLease each : leases) {
      try (each) {
        // This comes first: it fails for a folder that is not mounted, whose files must not count
        // as missing.
        Path name = folder.tree().relative(each.path());
        DiskFile file = each.open();
        if (file != null) {
          target.take(name, file, file.size());
        }
      }
    }
    // The damaged files come last, so that they include those that were just found missing.
    folder.access().damage().saveCopies();
    for (Path path : folder.disk().list(folder.damageFolder())) {
      try (DiskFile file = folder.disk().open(path)) {
        target.take(folder.tree().relative(path), file, file.size());
      }
    }
  }

  @Override
  public void close() throws IOException {
    for (FileLease each : leases) {
      each.close();
    }
    for (Held each : held.values()) {
      each.file().close();
    }
  }
}
