package org.archivar.core.offload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.archivar.core.store.disk.Disk;
import org.jspecify.annotations.Nullable;

/**
 * An archive as its targets know it. Its home has an identity and the folders that it has used. No
 * backup has that file, so a restored server is a stranger to the targets of the original.
 */
final class ArchiveIdentity {

  private final Disk disk;
  private final Path list;
  private @Nullable String known;

  ArchiveIdentity(Disk disk, Path home) {
    this.disk = disk;
    list = home.resolve("copies.txt");
  }

  synchronized String identity() throws IOException {
    return lines().get(0);
  }

  /** Null while no target has been told one. */
  synchronized @Nullable String existing() throws IOException {
    if (known == null && disk.exists(list)) {
      known = identity();
    }
    return known;
  }

  /** Takes another's identity, unless it has one. */
  synchronized void adopt(String identity) throws IOException {
    if (existing() == null) {
      save(list, List.of(identity));
    }
  }

  private List<String> lines() throws IOException {
    List<String> lines = new ArrayList<>(disk.exists(list) ? linesOf(list) : List.of());
    if (lines.isEmpty()) {
      lines.add(UUID.randomUUID().toString());
      save(list, lines);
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
   * Fails if the folder is another's, or has lost its marker: a mount point without its disk looks
   * like an empty folder. An empty marker gives the folder to the first that comes.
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
    noteUse(folder);
  }

  static IOException missing(Path marker) {
    return new IOException(
        marker
            + " is missing; mount its disk, or if the folder is new or was emptied, create that"
            + " file empty");
  }

  /** The folders that it has ever claimed. */
  synchronized List<Path> used() throws IOException {
    return lines().stream().skip(1).map(Path::of).toList();
  }

  private synchronized void noteUse(Path folder) throws IOException {
    List<String> lines = lines();
    if (!lines.contains(folder.toString())) {
      lines.add(folder.toString());
      save(list, lines);
    }
  }
}
