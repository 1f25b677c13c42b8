package org.archivar.core.offload;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.archivar.core.store.disk.Disk;
import org.jspecify.annotations.Nullable;

/**
 * The identity by which targets know an archive, and the folders that the archive has used. Both
 * are in a file in the archive's folder. No backup has that file, so the targets of a server refuse
 * a restored copy of it.
 */
final class ArchiveIdentity {
  private final Disk disk;
  private final Path copiesFile;

  @GuardedBy("this")
  private @Nullable String cachedIdentity;

  ArchiveIdentity(Disk disk, Path home) {
    this.disk = disk;
    copiesFile = home.resolve("copies.txt");
  }

  synchronized String identity() throws IOException {
    return lines().get(0);
  }

  /** Returns null as long as the archive has had no target. */
  synchronized @Nullable String existing() throws IOException {
    if (cachedIdentity == null && disk.exists(copiesFile)) {
      cachedIdentity = identity();
    }
    return cachedIdentity;
  }

  /** Takes the given identity, unless the archive already has one. */
  synchronized void adopt(String identity) throws IOException {
    if (existing() == null) {
      save(copiesFile, List.of(identity));
    }
  }

  /** The identity, then the used folders. A missing file is created with a new identity. */
  @GuardedBy("this")
  private List<String> lines() throws IOException {
    List<String> lines = new ArrayList<>(disk.exists(copiesFile) ? linesOf(copiesFile) : List.of());
    if (lines.isEmpty()) {
      lines.add(UUID.randomUUID().toString());
      save(copiesFile, lines);
    }
    return lines;
  }

  /** Windows' tools may put a byte order mark, or UTF-16, even into an empty file. */
  private List<String> linesOf(Path file) throws IOException {
    return new String(disk.readAll(file), UTF_8)
        .replaceAll("[\\x{FEFF}\\x{FFFD}\\x00]", "")
        .lines()
        .filter(line -> !line.isBlank())
        .toList();
  }

  private void save(Path file, List<String> lines) throws IOException {
    disk.writeAll(file, (String.join("\n", lines) + "\n").getBytes(UTF_8));
  }

  /**
   * Marks the folder as this archive's. Fails if it belongs to another archive, or if it was used
   * and has lost its marker: a mount point without its disk looks like an empty folder. A folder
   * with an empty marker goes to the first archive that claims it.
   */
  void claim(Path folder, String markerName) throws IOException {
    String identity = identity();
    Path marker = folder.resolve(markerName);
    boolean marked = disk.exists(marker);
    if (!marked && used().contains(folder)) {
      throw missing(marker);
    }
    List<String> owner = marked ? linesOf(marker) : List.of();
    if (owner.isEmpty()) {
      save(marker, List.of(identity));
    } else if (!owner.get(0).strip().equals(identity)) {
      throw new IOException(
          folder
              + " belongs to another data folder; choose another, or if this server takes the"
              + " place of that one, empty the file "
              + marker);
    }
    addUsed(folder);
  }

  static IOException missing(Path marker) {
    return new IOException(
        marker
            + " is missing; mount its disk, or if the folder is new or was emptied, create that"
            + " file empty");
  }

  /** All folders that the archive has ever claimed. */
  synchronized List<Path> used() throws IOException {
    return lines().stream().skip(1).map(Path::of).toList();
  }

  private synchronized void addUsed(Path folder) throws IOException {
    List<String> lines = lines();
    if (!lines.contains(folder.toString())) {
      lines.add(folder.toString());
      save(copiesFile, lines);
    }
  }
}
