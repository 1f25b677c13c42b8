package org.archivar.core;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.DiskFile;

/**
 * A disk whose operations can hang, as those of a network share do. An operation hangs before it
 * reaches the disk behind, so other threads can still use that disk.
 */
public final class HangingDisk implements Disk {
  /** Only a test that fails waits this long. */
  public static final long PATIENCE_SECONDS = 60;

  /** The kinds of operation. */
  public enum Operation {
    /** Opening or creating a file. */
    OPEN,
    /** Reading a file, its size or a folder, or asking whether a path exists. */
    READ,
    WRITE,
    /** Syncing a file or a folder. */
    SYNC,
    /** Renaming, deleting, or creating a folder. */
    CHANGE_NAME,
    CLOSE
  }

  /** Holds every matching operation until it is closed. */
  public static final class Hang implements AutoCloseable {
    private final CountDownLatch entered = new CountDownLatch(1);
    private final CountDownLatch released = new CountDownLatch(1);

    /** Returns when a thread hangs. */
    public void awaitEntered() {
      await(entered, "no thread reached the hanging operation");
    }

    @Override
    public void close() {
      released.countDown();
    }

    private void enter() {
      entered.countDown();
      await(released, "the hanging operation was never released");
    }

    private static void await(CountDownLatch latch, String otherwise) {
      try {
        // Longer than a test waits for a blocked thread, so that the test reports that thread.
        if (!latch.await(2 * PATIENCE_SECONDS, TimeUnit.SECONDS)) {
          throw new AssertionError(otherwise);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new AssertionError(otherwise, e);
      }
    }
  }

  private final Disk disk;
  private final List<BiConsumer<Operation, Path>> observers = new CopyOnWriteArrayList<>();

  public HangingDisk(Disk disk) {
    this.disk = disk;
  }

  /** From now on the matching operations hang. */
  public Hang hang(BiPredicate<Operation, Path> matching) {
    Hang hang = new Hang();
    beforeEachOperation(
        (operation, path) -> {
          if (matching.test(operation, path)) {
            hang.enter();
          }
        });
    return hang;
  }

  /** From now on all operations of this kind hang. */
  public Hang hang(Operation kind) {
    return hang((operation, path) -> operation == kind);
  }

  /** The observer runs on the thread of each operation, which hangs until the observer returns. */
  public void beforeEachOperation(BiConsumer<Operation, Path> observer) {
    observers.add(observer);
  }

  private void before(Operation operation, Path path) {
    observers.forEach(observer -> observer.accept(operation, path));
  }

  @Override
  public DiskFile create(Path file) throws IOException {
    before(Operation.OPEN, file);
    return new HangingFile(file, disk.create(file));
  }

  @Override
  public DiskFile open(Path file) throws IOException {
    before(Operation.OPEN, file);
    return new HangingFile(file, disk.open(file));
  }

  @Override
  public void rename(Path from, Path to) throws IOException {
    before(Operation.CHANGE_NAME, to);
    disk.rename(from, to);
  }

  @Override
  public void delete(Path file) throws IOException {
    before(Operation.CHANGE_NAME, file);
    disk.delete(file);
  }

  @Override
  public boolean exists(Path path) {
    before(Operation.READ, path);
    return disk.exists(path);
  }

  @Override
  public List<Path> list(Path folder) throws IOException {
    before(Operation.READ, folder);
    return disk.list(folder);
  }

  @Override
  public void createFolder(Path folder) throws IOException {
    before(Operation.CHANGE_NAME, folder);
    disk.createFolder(folder);
  }

  @Override
  public void syncFolder(Path folder) throws IOException {
    before(Operation.SYNC, folder);
    disk.syncFolder(folder);
  }

  private final class HangingFile implements DiskFile {
    private final Path path;
    private final DiskFile file;

    HangingFile(Path path, DiskFile file) {
      this.path = path;
      this.file = file;
    }

    @Override
    public byte[] read(long position, int length) throws IOException {
      before(Operation.READ, path);
      return file.read(position, length);
    }

    @Override
    public void write(long position, byte[] bytes, int length) throws IOException {
      before(Operation.WRITE, path);
      file.write(position, bytes, length);
    }

    @Override
    public long size() throws IOException {
      before(Operation.READ, path);
      return file.size();
    }

    @Override
    public void sync() throws IOException {
      before(Operation.SYNC, path);
      file.sync();
    }

    @Override
    public void close() throws IOException {
      before(Operation.CLOSE, path);
      file.close();
    }
  }
}
