package org.archivar.core.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.archivar.core.store.disk.DiskFile;
import org.archivar.core.time.Span;

/**
 * The files of a store as they were at one moment. Those that recording will change or delete are
 * held open; the others are opened one by one, and can only have gained late samples since.
 */
public final class StoreCopy implements Closeable {
  /** Takes the first {@code length} bytes of a file, under its path within the archive. */
  @FunctionalInterface
  public interface Target {
    void take(Path name, DiskFile file, long length) throws IOException;
  }

  private record Held(DiskFile file, long length) {}

  private final Shelf shelf;
  private final Map<Path, Held> held = new LinkedHashMap<>();
  private final List<Path> others = new ArrayList<>();

  StoreCopy(Shelf shelf) {
    this.shelf = shelf;
  }

  /** To be called under the store's lock, with no checkpoint or merge running. */
  void capture(Cycles cycles) throws IOException {
    for (Path path : shelf.disk().list(shelf.journalFolder())) {
      hold(path);
    }
    for (Cycle cycle : cycles.within(Span.ALL).toList()) {
      if (cycle.file != null && cycle.isAllInFile()) {
        others.add(cycle.file.path());
      } else if (cycle.file != null) {
        hold(cycle.file.path());
      }
    }
    others.addAll(shelf.disk().list(shelf.damageFolder()));
  }

  private void hold(Path path) throws IOException {
    DiskFile file = shelf.disk().open(path);
    held.put(path, new Held(file, file.size()));
  }

  public void writeTo(Target target) throws IOException {
    for (Map.Entry<Path, Held> entry : held.entrySet()) {
      target.take(
          shelf.tree().relative(entry.getKey()),
          entry.getValue().file(),
          entry.getValue().length());
    }
    for (Path path : others) {
      try (DiskFile file = shelf.disk().open(path)) {
        target.take(shelf.tree().relative(path), file, file.size());
      }
    }
  }

  @Override
  public void close() throws IOException {
    for (Held each : held.values()) {
      each.file().close();
    }
  }
}
