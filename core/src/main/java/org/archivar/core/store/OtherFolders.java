package org.archivar.core.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.store.disk.Disk;

/**
 * The folders outside its home in which an archive has, or once had, its files. The home lists
 * them, and each names its owner, so that two servers (or a restored copy) never write into one.
 */
final class OtherFolders {
  private static final String LIST = "folders.txt";
  private static final String OWNER = "owner.txt";

  private final Disk disk;
  private final Path home;
  private final Object lock = new Object();

  @GuardedBy("lock")
  private final List<Path> folders = new ArrayList<>();

  @GuardedBy("lock")
  private String identity = UUID.randomUUID().toString();

  OtherFolders(Disk disk, Path home) throws IOException {
    this.disk = disk;
    this.home = home;
    if (disk.exists(home.resolve(LIST))) {
      List<String> lines =
          new String(disk.readAll(home.resolve(LIST)), UTF_8)
              .lines()
              .filter(line -> !line.isBlank())
              .toList();
      identity = lines.isEmpty() ? identity : lines.get(0);
      folders.addAll(lines.stream().skip(1).map(Path::of).toList());
    }
  }

  /** All folders. A missing one is an error: going on without it would hide its history. */
  List<Path> all() throws IOException {
    synchronized (lock) {
      for (Path folder : folders) {
        if (!disk.exists(folder.resolve(OWNER))) {
          throw new IOException(
              "the archive folder "
                  + folder
                  + " is missing; bring it back, or take its line out of "
                  + home.resolve(LIST));
        }
      }
      return List.copyOf(folders);
    }
  }

  /** Adds the folder, unless it is another archive's. */
  void claim(Path folder) throws IOException {
    synchronized (lock) {
      if (folder.equals(home) || all().contains(folder)) {
        return;
      }
      Path owner = folder.resolve(OWNER);
      if (disk.exists(owner) && !new String(disk.readAll(owner), UTF_8).strip().equals(identity)) {
        throw new FileAlreadyExistsException(
            folder.toString(), null, "it belongs to another data folder; choose another");
      }
      // The identity first, so that a crash in between does not disown the folder.
      saveList();
      disk.writeAll(owner, (identity + "\n").getBytes(UTF_8));
      folders.add(folder);
      try {
        saveList();
      } catch (IOException e) {
        folders.remove(folder);
        throw e;
      }
    }
  }

  @GuardedBy("lock")
  private void saveList() throws IOException {
    disk.writeAll(
        home.resolve(LIST),
        Stream.concat(Stream.of(identity), folders.stream().map(Path::toString))
            .collect(Collectors.joining("\n", "", "\n"))
            .getBytes(UTF_8));
  }
}
