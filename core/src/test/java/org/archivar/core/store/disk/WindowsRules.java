package org.archivar.core.store.disk;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Refuses what Windows refuses to NIO, where it lacks POSIX deletion, as on older servers and on
 * shares.
 */
public final class WindowsRules implements Disk {
  private final Disk disk;
  private final List<Handle> handles = new ArrayList<>();
  private final Set<Path> deletedButOpen = new HashSet<>();

  /** How many renames and deletions will find their file held by another program. */
  int heldByAScanner;

  public WindowsRules(Disk disk) {
    this.disk = disk;
  }

  int openFiles() {
    return handles.size();
  }

  private boolean isOpen(Path file) {
    return handles.stream().anyMatch(handle -> handle.path.equals(file));
  }

  private Path usable(Path file) throws IOException {
    if (deletedButOpen.contains(file)) {
      throw new AccessDeniedException(file.toString());
    }
    return file;
  }

  private void requireNotScanned(Path file) throws IOException {
    if (heldByAScanner > 0) {
      heldByAScanner--;
      throw new FileSystemException(file.toString(), null, "it is being used by another process");
    }
  }

  @Override
  public DiskFile create(Path file) throws IOException {
    return new Handle(file, disk.create(usable(file)));
  }

  @Override
  public DiskFile open(Path file) throws IOException {
    return new Handle(file, disk.open(usable(file)));
  }

  @Override
  public void rename(Path from, Path to) throws IOException {
    requireNotScanned(usable(from));
    if (isOpen(to)) {
      throw new AccessDeniedException(to.toString());
    }
    disk.rename(from, to);
    handles.stream().filter(handle -> handle.path.equals(from)).forEach(handle -> handle.path = to);
  }

  @Override
  public void delete(Path file) throws IOException {
    requireNotScanned(usable(file));
    if (isOpen(file)) {
      deletedButOpen.add(file);
    } else {
      disk.delete(file);
    }
  }

  @Override
  public boolean exists(Path path) {
    return disk.exists(path) && !deletedButOpen.contains(path);
  }

  @Override
  public List<Path> list(Path folder) throws IOException {
    return disk.list(folder);
  }

  @Override
  public void createFolder(Path folder) throws IOException {
    disk.createFolder(folder);
  }

  @Override
  public void syncFolder(Path folder) throws IOException {
    disk.syncFolder(folder);
  }

  private final class Handle implements DiskFile {
    private final DiskFile file;
    private Path path;

    Handle(Path path, DiskFile file) {
      this.path = path;
      this.file = file;
      handles.add(this);
    }

    @Override
    public byte[] read(long position, int length) throws IOException {
      return file.read(position, length);
    }

    @Override
    public void write(long position, byte[] bytes, int length) throws IOException {
      file.write(position, bytes, length);
    }

    @Override
    public long size() throws IOException {
      return file.size();
    }

    @Override
    public void sync() throws IOException {
      file.sync();
    }

    @Override
    public void close() throws IOException {
      file.close();
      handles.remove(this);
      if (!isOpen(path) && deletedButOpen.remove(path)) {
        disk.delete(path);
      }
    }
  }
}
