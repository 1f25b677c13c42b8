package org.archivar.core.store;

import java.io.IOException;
import java.nio.file.Path;
import org.archivar.core.base.bytes.CorruptData;
import org.archivar.core.base.time.Span;

/**
 * The work on a store's files. Every method uses the disk and may take long, so none may be called
 * under a lock that recording needs. A store has no thread: its owner calls {@link
 * #checkpointIfDue} and {@link #mergeIfDue} regularly.
 */
public final class StoreMaintenance {
  /** Up to this much memory, a cycle that is closed by hand has its file when the call returns. */
  private static final long QUICK_TO_FILE_BYTES = 16 << 20;

  private final Storage storage;
  private final ArchiveFolder folder;
  private final CycleTable table;
  private final CycleFiles files;
  private final Journal journal;
  private final Checkpointer checkpointer;
  private final Eraser eraser;
  private final DiskHealth health;

  StoreMaintenance(
      Storage storage,
      ArchiveFolder folder,
      CycleTable table,
      CycleFiles files,
      Journal journal,
      Checkpointer checkpointer,
      Eraser eraser,
      DiskHealth health) {
    this.storage = storage;
    this.folder = folder;
    this.table = table;
    this.files = files;
    this.journal = journal;
    this.checkpointer = checkpointer;
    this.eraser = eraser;
    this.health = health;
  }

  /**
   * Writes cycles that are over to their files, spills when memory is short, and replaces a broken
   * journal.
   */
  public void checkpointIfDue(long now) {
    checkpointer.checkpointIfDue(now);
    health.report();
  }

  /** Merges what checkpoints have spilled. Call it from another thread than checkpoints. */
  public void mergeIfDue(long now) {
    checkpointer.mergeSpillsIfDue(now);
    health.report();
    if (health.fault().isEmpty()) {
      writeMissingIndexes();
    }
  }

  /** One folder at a time, so that checkpoints can come between. */
  private void writeMissingIndexes() {
    while (!checkpointer.isClosed() && folder.tree().lacksAnIndex()) {
      try {
        checkpointer.whilePaused(folder.tree()::writeOneMissingIndex);
      } catch (IOException | CorruptData e) {
        // An index only saves time at the next start.
        return;
      }
    }
  }

  /** Writes the cycles that are over to their files now, if that is quick. */
  public void fileIfQuick(long now) {
    if (table.heapBytes() < QUICK_TO_FILE_BYTES) {
      checkpointer.tryCheckpoint(cycle -> cycle.isOver(now), now);
    }
  }

  /** Writes every cycle that is over to its file, however long that takes. */
  public void fileAll(long now) throws IOException {
    checkpointer.fileAll(cycle -> cycle.isOver(now));
  }

  /** For a writer that can wait: writes memory out if it is short. */
  public void makeRoom() {
    if (storage.isTight(table.heapBytes())) {
      checkpointer.trySpillAll();
    }
  }

  /** Deletes for good the cycles that lie within the span. */
  public void erase(Span span) {
    eraser.erase(span);
  }

  /** Deletes the variable's history for good. It closes the open cycle. */
  public void erase(String variable) {
    eraser.erase(variable);
  }

  /** As {@link #erase(Span)}, and the figures of those cycles go too. */
  public void clear(Span span) {
    eraser.eraseWithFigures(span);
    journal.write();
  }

  /** The store as it is now, to be copied while recording goes on. */
  public StoreCopy copy() throws IOException {
    StoreCopy copy = new StoreCopy(folder);
    try {
      checkpointer.whilePaused(
          () -> {
            // Afterwards the journal holds nothing that a file holds too, whichever version of that
            // file is copied.
            checkpointer.spillAll();
            copy.capture(journal, files);
          });
      return copy;
    } catch (IOException e) {
      copy.close();
      throw e;
    }
  }

  /** Checks that the profile's folder can be used, and makes it this archive's. */
  public void claimFolder(ArchiveProfile next) throws IOException {
    folder.tree().claim(next);
  }

  /** Reads the lots anew from the files of one folder, and writes its index. Queries go on. */
  public void reindex(Path dateFolder) throws IOException {
    checkpointer.whilePaused(
        () -> {
          for (StoredFile file : folder.tree().reindex(dateFolder)) {
            file.lots().forEach(table.lots()::add);
          }
        });
  }
}
