package org.archivar.core.store;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.archivar.core.base.Events;
import org.archivar.core.base.time.Span;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.DiskFile;

/**
 * The folder where damaged files are set aside. A file there warns every query over its span, which
 * stands in its name, until someone takes it away.
 */
final class DamageLog {
  private static final Pattern NAME = Pattern.compile("(-?\\d+)_(-?\\d+)_(.+)(?<!\\.tmp)");

  private final Storage storage;
  private final String archiveId;
  private final Path folder;

  /** Held while files are copied, so that no two threads write one copy. */
  private final Object copyLock = new Object();

  private final Object lock = new Object();

  @GuardedBy("lock")
  private final Map<Path, Damage> known = new LinkedHashMap<>();

  @GuardedBy("lock")
  private final Map<Path, Path> toCopy = new HashMap<>();

  DamageLog(Storage storage, String archiveId, Path folder) throws IOException {
    this.storage = storage;
    this.archiveId = archiveId;
    this.folder = folder;
    for (Path file : storage.disk().list(folder)) {
      Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
      if (name.matches()) {
        remember(
            file,
            new Span(Long.parseLong(name.group(1)), Long.parseLong(name.group(2))),
            name.group(3));
      }
    }
  }

  /**
   * Raises an event, once for each file. The mark tells a file from later ones of the same name.
   */
  void report(Path file, long mark, Span span, String cause) {
    synchronized (lock) {
      String name = Long.toHexString(mark) + "-" + file.getFileName();
      Path copy = folder.resolve(span.start() + "_" + span.end() + "_" + name);
      if (!known.containsKey(copy)) {
        toCopy.put(copy, file);
        storage
            .events()
            .raise(
                Events.Severity.ERROR,
                "damaged",
                archiveId,
                remember(copy, span, name).detail() + ": " + cause);
      }
    }
  }

  @GuardedBy("lock")
  private Damage remember(Path copy, Span span, String name) {
    Damage damage =
        new Damage(
            span,
            "the file "
                + name.substring(name.indexOf('-') + 1)
                + " is damaged or missing and set aside in the archive's folder 'damaged'; samples"
                + " from "
                + span
                + " may be missing");
    known.put(copy, damage);
    return damage;
  }

  /**
   * Copies the reported files into the folder. Nothing may be replaced or deleted unless this has
   * succeeded.
   */
  void saveCopies() throws IOException {
    Disk disk = storage.disk();
    synchronized (copyLock) {
      for (Map.Entry<Path, Path> entry : waiting().entrySet()) {
        if (disk.exists(entry.getValue())) {
          try (DiskFile source = disk.open(entry.getValue())) {
            disk.copy(source, source.size(), entry.getKey());
          }
        } else {
          disk.createFolder(folder);
          disk.create(entry.getKey()).close();
          disk.syncFolder(folder);
        }
        synchronized (lock) {
          toCopy.remove(entry.getKey());
        }
      }
    }
  }

  private Map<Path, Path> waiting() {
    synchronized (lock) {
      return Map.copyOf(toCopy);
    }
  }

  List<Damage> within(Span span) {
    synchronized (lock) {
      return known.values().stream().filter(damage -> damage.span().overlaps(span)).toList();
    }
  }
}
