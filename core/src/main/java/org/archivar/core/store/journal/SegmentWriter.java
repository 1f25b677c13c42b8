package org.archivar.core.store.journal;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.Map;
import java.util.function.LongConsumer;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.store.codec.Records;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.DiskFile;
import org.jspecify.annotations.Nullable;

/**
 * Appends to one segment in three steps. Appending a record only puts it into a buffer, and never
 * waits for the disk. {@link #write} hands the buffer to the operating system, after which a killed
 * process loses nothing. {@link #sync} makes what is written survive a power cut, for all waiting
 * callers together.
 *
 * <p>After one failure the segment takes nothing more: a failed sync may have dropped pages that a
 * later one would not bring back.
 */
public final class SegmentWriter implements Closeable {
  /** A buffer of this size takes no more records, and counts against the memory budget. */
  private static final int FULL_BUFFER_BYTES = 1 << 20;

  private final SegmentName name;
  private final @Nullable DiskFile file;
  private final LongConsumer heapUse;

  /** Held while the file is synced or closed. It is taken before {@link #lock}. */
  private final Object syncLock = new Object();

  /** Never held while the disk is used. */
  private final Object lock = new Object();

  @GuardedBy("lock")
  private final ByteWriter payload = new ByteWriter();

  @GuardedBy("lock")
  private final Deque<ByteWriter> fullBuffers = new ArrayDeque<>();

  @GuardedBy("lock")
  private long fullBufferBytes;

  @GuardedBy("lock")
  private ByteWriter buffer = new ByteWriter();

  /** A buffer that has been written, kept so that steady recording allocates none. */
  @GuardedBy("lock")
  private @Nullable ByteWriter spare;

  /** The position up to which records have been appended. */
  @GuardedBy("lock")
  private long appended;

  /** The position up to which the operating system has the records. */
  @GuardedBy("lock")
  private long written;

  /** The end of the last record that is worth a sync. A sync's own record is not. */
  @GuardedBy("lock")
  private long needsSync;

  @GuardedBy("lock")
  private long synced;

  private volatile @Nullable IOException failure;

  private SegmentWriter(SegmentName name, @Nullable DiskFile file, LongConsumer heapUse) {
    this.name = name;
    this.file = file;
    this.heapUse = heapUse;
  }

  /**
   * Creates the segment's file, durably.
   *
   * @param heapUse is told by how many bytes {@link #backlogBytes} grows or shrinks
   */
  public static SegmentWriter create(Disk disk, Path folder, SegmentName name, LongConsumer heapUse)
      throws IOException {
    disk.createFolder(folder);
    SegmentWriter segment = new SegmentWriter(name, disk.create(name.in(folder)), heapUse);
    try {
      segment.appendHeader();
      segment.write();
      segment.sync();
      disk.syncFolder(folder);
      return segment;
    } catch (IOException e) {
      segment.close();
      disk.delete(name.in(folder));
      throw e;
    }
  }

  /** A segment that could not be created: it fails every sync until a checkpoint replaces it. */
  public static SegmentWriter failed(SegmentName name, IOException cause) {
    SegmentWriter segment = new SegmentWriter(name, null, bytes -> {});
    segment.failure = cause;
    return segment;
  }

  public SegmentName name() {
    return name;
  }

  public @Nullable IOException failure() {
    return failure;
  }

  /** The length that the file has once all records are written. */
  public long length() {
    synchronized (lock) {
      return appended;
    }
  }

  /** The length of the whole records in the file. */
  public long writtenLength() {
    synchronized (lock) {
      return written;
    }
  }

  public boolean hasUnwritten() {
    synchronized (lock) {
      return written < appended;
    }
  }

  /** The bytes in full buffers. There are none while the disk keeps up. */
  public long backlogBytes() {
    synchronized (lock) {
      return fullBufferBytes;
    }
  }

  private void appendHeader() {
    synchronized (lock) {
      appended = buffer.raw(SegmentFormat.header()).size();
      needsSync = appended;
    }
  }

  /**
   * Names the series and cycles that later records use. The record is appended twice, because they
   * all depend on it.
   */
  public void declare(Map<Integer, Series> series, Collection<Span> cycles) {
    synchronized (lock) {
      ByteWriter out = begin(SegmentFormat.DECLARATIONS).varint(series.size());
      series.forEach((number, each) -> Records.write(out.varint(number), each));
      out.varint(cycles.size());
      cycles.forEach(cycle -> Records.write(out, cycle));
      appendPayload();
      needsSync = appendPayload();
    }
  }

  /** Appends samples, all or none, and how far recording had come with them. */
  public void samples(SampleBatch batch, Progress progress) {
    synchronized (lock) {
      progress.write(begin(SegmentFormat.SAMPLES));
      SampleRows.write(payload, batch);
      if (payload.size() > SegmentFormat.MAX_PAYLOAD) {
        failure = new IOException("a batch is too large for the journal");
      }
      needsSync = appendPayload();
    }
  }

  /** Appends a lot of the cycle that holds the time; with {@link Times#END}, a lot of no cycle. */
  public void lot(long time, Lot lot) {
    synchronized (lock) {
      Records.write(begin(SegmentFormat.LOT).signed(time), lot);
      needsSync = appendPayload();
    }
  }

  @GuardedBy("lock")
  private ByteWriter begin(int kind) {
    payload.cutTo(0);
    return payload.u8(kind);
  }

  /** Returns the position after the record. */
  @GuardedBy("lock")
  private long appendPayload() {
    if (failure == null) {
      if (buffer.size() >= FULL_BUFFER_BYTES) {
        countBacklog(buffer.size());
        fullBuffers.add(takeBuffer());
      }
      int before = buffer.size();
      SegmentFormat.writeRecord(buffer, name.id(), payload);
      appended += buffer.size() - before;
    }
    return appended;
  }

  @GuardedBy("lock")
  private ByteWriter takeBuffer() {
    ByteWriter taken = buffer;
    buffer = spare == null ? new ByteWriter() : spare;
    spare = null;
    return taken;
  }

  @GuardedBy("lock")
  private void countBacklog(long bytes) {
    fullBufferBytes += bytes;
    heapUse.accept(bytes);
  }

  /**
   * Hands the records that were appended before the call to the operating system. An error shows in
   * {@link #failure}. The caller sees to it that only one thread writes at a time.
   */
  public void write() {
    for (long wanted = length(); ; ) {
      ByteWriter next;
      long position;
      synchronized (lock) {
        if (written >= Math.min(wanted, appended)) {
          return;
        }
        position = written;
        if (fullBuffers.isEmpty()) {
          next = takeBuffer();
        } else {
          next = fullBuffers.remove();
          countBacklog(-next.size());
        }
      }
      write(position, next);
    }
  }

  private void write(long position, ByteWriter records) {
    try {
      requireNonNull(file).write(position, records.array(), records.size());
    } catch (IOException e) {
      abandon(e);
      return;
    } catch (RuntimeException | Error e) {
      // The records are out of the buffer, so later ones would follow a hole.
      abandon(new IOException(e));
      throw e;
    }
    synchronized (lock) {
      written += records.size();
      spare = records.size() <= 2 * FULL_BUFFER_BYTES ? records : null;
      records.cutTo(0);
    }
  }

  /** The samples of the unwritten records stay in memory until a checkpoint saves them. */
  private void abandon(IOException cause) {
    synchronized (lock) {
      failure = cause;
      dropUnwritten();
    }
  }

  @GuardedBy("lock")
  private void dropUnwritten() {
    countBacklog(-fullBufferBytes);
    fullBuffers.clear();
    buffer.cutTo(0);
    appended = written;
  }

  /** Returns when everything that was written before the call is on the disk. */
  public void sync() throws IOException {
    long wanted;
    synchronized (lock) {
      wanted = Math.min(needsSync, written);
    }
    synchronized (syncLock) {
      long reached;
      synchronized (lock) {
        IOException failed = failure;
        if (failed != null) {
          throw new IOException(failed.getMessage(), failed);
        }
        if (synced >= wanted) {
          return;
        }
        reached = written;
      }
      try {
        requireNonNull(file).sync();
      } catch (IOException e) {
        failure = e;
        throw e;
      }
      synchronized (lock) {
        synced = reached;
        // This record lets recovery tell damage before the position from a torn tail after it.
        begin(SegmentFormat.SYNCED).varint(reached);
        appendPayload();
      }
    }
  }

  /**
   * Closes a segment whose samples are all in files, so that syncing it has nothing left to do. No
   * thread may be in {@link #write}.
   */
  public void retire() throws IOException {
    synchronized (syncLock) {
      synchronized (lock) {
        dropUnwritten();
        synced = Long.MAX_VALUE;
        failure = null;
      }
      close();
    }
  }

  @Override
  public void close() throws IOException {
    synchronized (syncLock) {
      if (file != null) {
        file.close();
      }
    }
  }
}
