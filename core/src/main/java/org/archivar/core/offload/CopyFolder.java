package org.archivar.core.offload;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.archivar.core.base.Events;
import org.archivar.core.store.disk.Disk;

/** A folder that gets one archive's copies, of whatever format. */
record CopyFolder(Disk disk, Path path, String archive, ArchiveIdentity owner, Events events) {
  static final String MARKER = "owner.txt";

  void check() throws IOException {
    owner.claim(path, MARKER);
  }

  /** Renames a copy that must not be lost, so that its name becomes free. */
  void keepBeside(Path copy) throws IOException {
    String name = String.valueOf(copy.getFileName());
    keep(
        copy,
        number -> copy.resolveSibling(name.replaceFirst("\\.\\w+$", "-kept" + number + "$0")));
  }

  /** Renames the copy to the first of the numbered names that is free. */
  void keep(Path copy, IntFunction<Path> names) throws IOException {
    Path kept = copy;
    for (int number = 1; disk.exists(kept); number++) {
      kept = names.apply(number);
    }
    disk.rename(copy, kept);
    disk.syncName(kept);
    events.raise(
        Events.Severity.WARNING,
        "copy-kept",
        archive,
        "an earlier copy may have samples that this server's cycle lacks, and is kept as "
            + kept
            + "; delete it if they are not wanted");
  }
}
