package org.archivar.core.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.archivar.core.base.time.Span;
import org.archivar.core.store.disk.DiskFile;

/**
 * The files of a store as they were at one moment. The journal's are held open; the others are
 * opened one by one, or when they are about to be replaced or deleted.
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
  private final List<AwaitedFile> awaited = new ArrayList<>();

  StoreCopy(Shelf shelf) {
    this.shelf = shelf;
  }

  /** To be called under the store's lock, with no checkpoint or merge running. */
  void capture(Cycles cycles) throws IOException {
    for (Path path : shelf.disk().list(shelf.journalFolder())) {
      DiskFile file = shelf.disk().open(path);
      held.put(path, new Held(file, file.size()));
    }
    cycles
        .within(Span.ALL)
        .flatMap(cycle -> Stream.ofNullable(cycle.file))
        .forEach(file -> awaited.add(new AwaitedFile(file, shelf)));
  }

  public void writeTo(Target target) throws IOException {
    for (Map.Entry<Path, Held> entry : held.entrySet()) {
      target.take(
          shelf.tree().relative(entry.getKey()),
          entry.getValue().file(),
          entry.getValue().length());
    }
    for (AwaitedFile each : awaited) {
      try (each) {
        // First, since it fails for a folder that is not mounted, whose files are not missing.
        Path name = shelf.tree().relative(each.path());
        DiskFile file = each.open();
        if (file != null) {
          target.take(name, file, file.size());
        }
      }
    }
    // Last, so that the copy tells of the files that have just been missed.
    shelf.damage().secure();
    for (Path path : shelf.disk().list(shelf.damageFolder())) {
      try (DiskFile file = shelf.disk().open(path)) {
        target.take(shelf.tree().relative(path), file, file.size());
      }
    }
  }

  @Override
  public void close() throws IOException {
    for (AwaitedFile each : awaited) {
      each.close();
    }
    for (Held each : held.values()) {
      each.file().close();
    }
  }
}
