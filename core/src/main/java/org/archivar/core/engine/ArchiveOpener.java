package org.archivar.core.engine;

import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Configuration;
import org.archivar.core.recording.Cluster;
import org.archivar.core.recording.Recorder;
import org.archivar.core.store.ArchiveProfile;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.Storage;
import org.archivar.core.store.disk.HeapDisk;
import org.archivar.core.tasks.FailureReporter;

/** Opens and closes archives. This uses files, so it never runs under the engine lock. */
record ArchiveOpener(EngineSetup setup, FailureReporter failures) {
  /** A way to close an archive. */
  @FunctionalInterface
  interface Closer {
    void close(OpenArchive archive) throws IOException;
  }

  /**
   * Opens the archives of the configuration that are not open yet, or that need another store. If
   * one of them fails, none stays open.
   *
   * @param claimFolders whether to fail if an archive's own folder cannot be used
   * @param commit runs when all stores are open; if it throws, they are closed again
   */
  Map<String, OpenArchive> open(
      Configuration next, ActiveConfiguration before, boolean claimFolders, Runnable commit)
      throws IOException {
    Map<String, ArchiveStore> stores = new LinkedHashMap<>();
    try {
      for (Archive archive : next.archives().values()) {
        ArchiveProfile profile = Recorder.profile(next.project(), archive, Times.END);
        OpenArchive known = before.find(archive.id());
        if (known == null || !known.canServe(archive)) {
          ArchiveStore store = openStore(archive, profile);
          stores.put(archive.id(), store);
          if (claimFolders) {
            store.maintenance().claimFolder(profile);
          }
        } else if (!Objects.equals(known.settings().folder(), archive.folder())) {
          known.store().maintenance().claimFolder(profile);
        }
      }
      commit.run();
    } catch (IOException | RuntimeException | Error e) {
      for (ArchiveStore store : stores.values()) {
        try {
          store.close();
        } catch (IOException | RuntimeException alsoFailed) {
          e.addSuppressed(alsoFailed);
        }
      }
      throw e;
    }
    Map<String, OpenArchive> opened = new LinkedHashMap<>();
    stores.forEach((id, store) -> opened.put(id, join(next.project(), next.archive(id), store)));
    return opened;
  }

  private ArchiveStore openStore(Archive archive, ArchiveProfile profile) throws IOException {
    Storage storage = archive.isInMemory() ? setup.storage().on(new HeapDisk()) : setup.storage();
    return new ArchiveStore(storage, setup.folder().resolve(archive.id()), profile);
  }

  private OpenArchive join(String project, Archive archive, ArchiveStore store) {
    Cluster.Member member;
    try {
      member = setup.cluster().join(project, archive, store);
    } catch (RuntimeException | Error e) {
      // The configuration is committed, so this counts as a failure to create the recorder.
      member =
          (context, runSince, now) -> {
            throw e;
          };
    }
    return new OpenArchive(archive, store, member, failures);
  }

  /** Closes every archive, even if one fails. Each failure is an event, and the first is thrown. */
  void closeAll(Collection<OpenArchive> archives, Closer closer) throws IOException {
    Throwable first = null;
    for (OpenArchive archive : archives) {
      try {
        closer.close(archive);
      } catch (IOException | RuntimeException | Error e) {
        failures.report(archive.id(), "closing the archive", e);
        first = first == null ? e : first;
      }
    }
    if (first != null) {
      throw first instanceof IOException failure ? failure : new IOException(first);
    }
  }
}
