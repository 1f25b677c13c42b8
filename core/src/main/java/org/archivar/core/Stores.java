package org.archivar.core;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.archivar.core.config.Archive;
import org.archivar.core.config.Configuration;
import org.archivar.core.recording.Recorder;
import org.archivar.core.store.ArchiveProfile;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.Storage;
import org.archivar.core.store.disk.HeapDisk;
import org.archivar.core.time.CycleCalendar;
import org.archivar.core.time.Times;
import org.jspecify.annotations.Nullable;

/** Opens the stores of archives: in their folders, or in memory. */
record Stores(Path folder, Storage storage) {
  /** A step that may still fail once new stores are open. */
  @FunctionalInterface
  interface Opened {
    void run() throws IOException;
  }

  /** Whether the recorder's store will do for the archive. */
  static boolean fits(@Nullable Recorder recorder, @Nullable Archive archive) {
    return recorder != null
        && archive != null
        && recorder.archive().isInMemory() == archive.isInMemory();
  }

  /**
   * The stores that the configuration needs beyond those of the recorders. If anything fails, none
   * stays open.
   */
  Map<String, ArchiveStore> open(
      Configuration next, Map<String, Recorder> recorders, boolean claimFolders, Opened then)
      throws IOException {
    Map<String, ArchiveStore> opened = new HashMap<>();
    try {
      for (Archive archive : next.archives().values()) {
        Recorder known = recorders.get(archive.id());
        ArchiveProfile profile = Recorder.profile(next.project(), archive, Times.END);
        boolean fits = fits(known, archive);
        ArchiveStore store =
            fits
                ? requireNonNull(known).store()
                : new ArchiveStore(
                    archive.isInMemory() ? storage.on(new HeapDisk()) : storage,
                    folder.resolve(archive.id()),
                    profile);
        if (!fits) {
          opened.put(archive.id(), store);
        }
        if (claimFolders
            && (!fits
                || !Objects.equals(requireNonNull(known).archive().folder(), archive.folder()))) {
          store.claimFolder(profile);
        }
      }
      then.run();
    } catch (IOException | RuntimeException e) {
      for (ArchiveStore store : opened.values()) {
        store.close();
      }
      throw e;
    }
    return opened;
  }

  /** The ids of all archives that have a folder, the removed ones too. */
  List<String> onDisk() throws IOException {
    return storage.disk().list(folder).stream()
        .map(home -> String.valueOf(home.getFileName()))
        .filter(id -> id.matches("[A-Z0-9]{2}"))
        .toList();
  }

  /** Work with a store. */
  @FunctionalInterface
  interface Use {
    void of(ArchiveStore store) throws IOException;
  }

  /**
   * Uses the archive's store on the disk: the recorder's, or else one that is opened just for this.
   */
  void use(String id, @Nullable Recorder recorder, Use use) throws IOException {
    if (recorder != null && !recorder.archive().isInMemory()) {
      use.of(recorder.store());
      return;
    }
    try (ArchiveStore store =
        new ArchiveStore(
            storage, folder.resolve(id), new ArchiveProfile(id, new CycleCalendar.Never()))) {
      use.of(store);
    }
  }
}
