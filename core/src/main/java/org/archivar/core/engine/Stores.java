package org.archivar.core.engine;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.archivar.core.backup.Backup;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Configuration;
import org.archivar.core.recording.Recorder;
import org.archivar.core.store.ArchiveProfile;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.Storage;
import org.archivar.core.store.StoreCopy;
import org.archivar.core.store.disk.HeapDisk;
import org.jspecify.annotations.Nullable;

/** Opens, backs up and purges the stores of archives, those of removed ones too. */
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
        .filter(Archive::isId)
        .toList();
  }

  /** Work with a store. */
  @FunctionalInterface
  private interface Use {
    void of(ArchiveStore store) throws IOException;
  }

  /**
   * Uses the archive's store on the disk: the recorder's, or else one that is opened just for this.
   */
  private void use(String id, @Nullable Recorder recorder, Use use) throws IOException {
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

  void backUp(Backup backup, Map<String, Recorder> recorders) throws IOException {
    for (String id : onDisk()) {
      use(
          id,
          recorders.get(id),
          store -> {
            try (StoreCopy copy = store.copy()) {
              backup.addArchive(id, copy);
            }
          });
    }
  }

  /** See {@link Historian#purge}. */
  void purge(String id, @Nullable Recorder recorder, @Nullable String variable, Runnable audit)
      throws IOException {
    if (!onDisk().contains(id)) {
      throw Refusal.unknown("there is no history of an archive " + Refusal.quote(id));
    }
    if (recorder != null
        && (variable == null
            || recorder.archive().variables().stream()
                .anyMatch(
                    member ->
                        member.name().equals(variable)
                            || member.formerNames().contains(variable)))) {
      throw Refusal.conflict(
          variable == null
              ? "archive " + id + " is configured; remove it first"
              : Refusal.quote(variable) + " is in archive " + id + "; take it out first");
    }
    audit.run();
    use(
        id,
        recorder,
        store -> {
          if (variable == null) {
            store.erase(Span.ALL);
          } else {
            store.erase(variable);
          }
        });
  }
}
