package org.archivar.core.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Lot;
import org.archivar.core.store.disk.DiskFile;
import org.archivar.core.store.disk.HeapDisk;
import org.archivar.core.store.file.Contents;
import org.archivar.core.store.file.VariableTable;

/**
 * Reads files of one archive that lie outside its store, such as those in the read-back folder.
 * Nothing on the disk is changed: damage is remembered in memory only.
 */
public final class ExternalFiles {
  /** The file of one cycle. */
  public final class CycleFile {
    private final StoredFile stored;

    private CycleFile(StoredFile stored) {
      this.stored = stored;
    }

    public Path path() {
      return stored.path();
    }

    public Span span() {
      return stored.header().span();
    }

    public long samples() {
      return stored.header().samples();
    }

    public long bytes() {
      return stored.bytes();
    }

    public List<Lot> lots() {
      return stored.lots();
    }

    /** The part of the cycle that lies in the range. */
    public CycleView view(Span range) {
      return new CycleView(
          new CycleSnapshot(span().within(range), List.of(stored), List.of()), access, true);
    }
  }

  private final String archiveId;
  private final FileAccess access;

  public ExternalFiles(Storage storage, String archiveId) throws IOException {
    this.archiveId = archiveId;
    access =
        new FileAccess(
            storage.disk(),
            new VariableTable.Cache(),
            new DamageLog(
                storage.on(new HeapDisk()), archiveId, Path.of(StoreLayout.DAMAGED_FOLDER)));
  }

  /** Whether the path has the suffix of an archive file, in upper or lower case. */
  public static boolean hasArchiveSuffix(Path path) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(FileTree.SUFFIX);
  }

  /**
   * Reads the file's header. The answer is empty if the file is another archive's.
   *
   * @throws CorruptData if it is no archive file
   */
  public Optional<CycleFile> open(Path path) throws IOException {
    try (DiskFile file = access.disk().open(path)) {
      Contents contents = Contents.read(file, access.tables());
      return contents.description().archiveId().equals(archiveId)
          ? Optional.of(
              new CycleFile(
                  new StoredFile(
                      path, contents.header(), contents.description().lots(), file.size())))
          : Optional.empty();
    }
  }

  /** The damage that reading these files has found so far, and that touches the range. */
  public List<Damage> damage(Span range) {
    return access.damage().within(range);
  }
}
