package org.archivar.core.store.disk;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Files in memory, for rings that are not to touch the disk. They are gone with the process. */
public final class HeapDisk implements Disk {
  private final Map<Path, Content> files = new ConcurrentHashMap<>();

  @Override
  public DiskFile create(Path file) {
    Content content = new Content();
    files.put(file, content);
    return content;
  }

  @Override
  public DiskFile open(Path file) throws IOException {
    Content content = files.get(file);
    if (content == null) {
      throw new NoSuchFileException(file.toString());
    }
    return content;
  }

  @Override
  public void rename(Path from, Path to) {
    files.put(to, requireNonNull(files.remove(from)));
  }

  @Override
  public void delete(Path file) {
    files.remove(file);
  }

  @Override
  public boolean exists(Path path) {
    return files.containsKey(path);
  }

  @Override
  public List<Path> list(Path folder) {
    return files.keySet().stream()
        .filter(file -> folder.equals(file.getParent()))
        .sorted()
        .toList();
  }

  /** A folder is only a part of its files' names here. */
  @Override
  public void createFolder(Path folder) {}

  @Override
  public void syncFolder(Path folder) {}

  private static final class Content implements DiskFile {
    private final Object lock = new Object();

    @GuardedBy("lock")
    private byte[] bytes = new byte[0];

    @GuardedBy("lock")
    private int size;

    @Override
    public byte[] read(long position, int length) {
      synchronized (lock) {
        return Arrays.copyOfRange(
            bytes, (int) Math.min(position, size), (int) Math.min(position + length, size));
      }
    }

    @Override
    public void write(long position, byte[] source, int length) {
      synchronized (lock) {
        size = Math.max(size, Math.toIntExact(position + length));
        bytes = size > bytes.length ? Arrays.copyOf(bytes, size + size / 2) : bytes;
        System.arraycopy(source, 0, bytes, (int) position, length);
      }
    }

    @Override
    public long size() {
      synchronized (lock) {
        return size;
      }
    }

    @Override
    public void sync() {}

    @Override
    public void close() {}
  }
}
