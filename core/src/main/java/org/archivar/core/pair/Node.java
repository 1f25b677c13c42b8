package org.archivar.core.pair;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.archivar.core.Events;
import org.archivar.core.Historian;
import org.archivar.core.config.Archive;
import org.archivar.core.store.ArchiveProfile;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.Storage;
import org.archivar.core.store.disk.HeapDisk;
import org.archivar.core.time.CycleCalendar;
import org.archivar.core.time.TimeSource;

/** What all archives of this node share. */
record Node(
    Seat seat,
    Partner partner,
    Storage storage,
    Path reserves,
    TimeSource time,
    Supplier<Letter.Greeting> greeting,
    Supplier<Historian> historian) {
  private static final long RESERVE_CYCLE = 60_000;

  /** Without a disk for it, the node still records. */
  ArchiveStore openReserve(Archive archive) {
    ArchiveProfile profile =
        new ArchiveProfile(archive.id(), new CycleCalendar.Elapsed(0, RESERVE_CYCLE));
    Path home = reserves.resolve(archive.id());
    try {
      if (!archive.isInMemory()) {
        try {
          return new ArchiveStore(storage, home, profile);
        } catch (IOException e) {
          storage
              .events()
              .raise(
                  Events.Severity.ERROR,
                  "disk-failing",
                  archive.id(),
                  "the reserve is kept in memory until the next start: " + e.getMessage());
        }
      }
      return new ArchiveStore(storage.on(new HeapDisk()), home, profile);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
