package org.archivar.core.store.disk;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * An open file that can let go of its original and go on with a copy. Its reads take turns, as they
 * do in any channel on Windows.
 */
final class SwitchableFile implements DiskFile {
  private final Set<SwitchableFile> open;
  private volatile @Nullable Path path;
  private DiskFile file;
  private AtomicInteger users = new AtomicInteger(1);
  private boolean closed;

  /** It is in the set until it is closed. */
  SwitchableFile(Path path, DiskFile file, Set<SwitchableFile> open) {
    this.path = path;
    this.file = file;
    this.open = open;
    open.add(this);
  }

  boolean isAt(Path other) {
    return other.equals(path);
  }

  void movedTo(Path other) {
    path = other;
  }

  /** The last of them closes the copy. */
  static void switchAll(List<SwitchableFile> readers, DiskFile copy) throws IOException {
    AtomicInteger users = new AtomicInteger(1);
    try {
      for (SwitchableFile reader : readers) {
        reader.switchTo(copy, users);
      }
    } finally {
      release(copy, users);
    }
  }

  private synchronized void switchTo(DiskFile copy, AtomicInteger itsUsers) throws IOException {
    if (!closed) {
      DiskFile original = file;
      itsUsers.incrementAndGet();
      file = copy;
      users = itsUsers;
      path = null;
      original.close();
    }
  }

  private static void release(DiskFile file, AtomicInteger users) throws IOException {
    if (users.decrementAndGet() == 0) {
      file.close();
    }
  }

  @Override
  public synchronized byte[] read(long position, int length) throws IOException {
    return file.read(position, length);
  }

  @Override
  public synchronized void write(long position, byte[] bytes, int length) throws IOException {
    file.write(position, bytes, length);
  }

  @Override
  public synchronized long size() throws IOException {
    return file.size();
  }

  /** Appending must not wait for it. A file that is being written is never replaced. */
  @Override
  public void sync() throws IOException {
    current().sync();
  }

  private synchronized DiskFile current() {
    return file;
  }

  @Override
  public synchronized void close() throws IOException {
    if (!closed) {
      closed = true;
      try {
        release(file, users);
      } finally {
        open.remove(this);
      }
    }
  }
}
