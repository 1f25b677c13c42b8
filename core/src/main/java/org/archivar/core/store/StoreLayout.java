package org.archivar.core.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.archivar.core.store.disk.Disk;

/** What a check of an archive's folders needs to know, without opening the store. */
public final class StoreLayout {
  /** The folder in an archive's home where damaged files are set aside. */
  public static final String DAMAGED_FOLDER = "damaged";

  private StoreLayout() {}

  /** The folders outside its home in which the archive has files. It fails if one is missing. */
  public static List<Path> otherFolders(Disk disk, Path home) throws IOException {
    return new OtherFolders(disk, home).all();
  }

  /** The files that the index of one of an archive's folders lists, and that are gone. */
  public static List<Path> missingFiles(Disk disk, Path folder) throws IOException {
    return disk.exists(folder.resolve(FolderIndex.NAME))
        ? FolderIndex.read(disk, folder).keySet().stream()
            .filter(file -> !disk.exists(file))
            .sorted()
            .toList()
        : List.of();
  }
}
