package org.archivar.core.store;

import java.nio.file.Path;
import org.archivar.core.base.time.Span;
import org.archivar.core.store.file.FileHeader;

/**
 * A closed cycle and its file.
 *
 * @param relative the file's path within the archive's folder
 * @param version changes whenever the file does
 */
public record ClosedCycle(
    Span span, Path path, Path relative, long bytes, long samples, long version) {
  public static long versionOf(FileHeader header) {
    return 31 * header.journalMark() + header.samples();
  }
}
