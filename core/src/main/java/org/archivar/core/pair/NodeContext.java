package org.archivar.core.pair;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.archivar.core.base.Events;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.engine.Historian;
import org.archivar.core.model.Archive;
import org.archivar.core.offload.Retention;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.store.ArchiveProfile;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.Storage;
import org.archivar.core.store.disk.HeapDisk;

/**
 * What all archives of this node share.
 *
 * @param reserves the folder of the reserves
 */
record NodeContext(
    NodeIdentity identity,
    Partner partner,
    Storage storage,
    Path reserves,
    TimeSource time,
    Supplier<PairMessage.Greeting> greeting,
    Supplier<Historian> historian) {
  private static final long RESERVE_CYCLE = 60_000;

  PlantSnapshot plant() {
    return historian.get().histories().snapshot();
  }

  Retention retention() {
    return historian.get().retention();
  }

  /**
   * If the reserve cannot be opened on the disk, it is kept in memory, so that the node still
   * records.
   */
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
