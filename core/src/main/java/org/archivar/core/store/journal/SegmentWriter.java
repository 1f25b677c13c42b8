package org.archivar.core.store.journal;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.store.codec.ByteWriter;
import org.archivar.core.store.codec.Records;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.DiskFile;
import org.jspecify.annotations.Nullable;

/**
 * Appends to one segment. A record goes to the operating system at once, so a killed process loses
 * nothing; {@link #sync} makes it survive a power cut, for all waiting callers together.
 *
 * <p>After one failure the segment takes nothing more: a failed sync may have dropped pages that a
 * later one would not bring back.
 */
public final class SegmentWriter implements Closeable {
  private final SegmentName name;
  private final @Nullable DiskFile file;
  private final Object syncing = new Object();
  private final ByteWriter payload = new ByteWriter();
  private final ByteWriter records = new ByteWriter();
  private long length;
  private long needsSync;
  private long synced;
  private volatile @Nullable IOException failure;

  private SegmentWriter(SegmentName name, @Nullable DiskFile file) {
    this.name = name;
    this.file = file;
  }

  public static SegmentWriter create(Disk disk, Path folder, SegmentName name) throws IOException {
    disk.createFolder(folder);
    SegmentWriter segment = new SegmentWriter(name, disk.create(name.in(folder)));
    try {
      segment.records.raw(SegmentFormat.header());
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
    SegmentWriter segment = new SegmentWriter(name, null);
    segment.failure = cause;
    return segment;
  }

  public SegmentName name() {
    return name;
  }

  public @Nullable IOException failure() {
    return failure;
  }

  public synchronized long length() {
    return length;
  }

  /**
   * Names the series and cycles that later records use. Written twice, as they all depend on it.
   */
  public synchronized void declare(Map<Integer, Series> series, Collection<Span> cycles) {
    begin(SegmentFormat.DECLARATIONS).varint(series.size());
    series.forEach((number, each) -> Records.write(payload.varint(number), each));
    payload.varint(cycles.size());
    cycles.forEach(cycle -> Records.write(payload, cycle));
    SegmentFormat.writeRecord(records, name.id(), payload);
    end();
  }

  /** Appends samples, all or none, and how far recording had come with them. */
  public synchronized void samples(SampleBatch batch, Progress progress) {
    progress.write(begin(SegmentFormat.SAMPLES));
    SampleRows.write(payload, batch);
    if (payload.size() > SegmentFormat.MAX_PAYLOAD) {
      failure = new IOException("a batch is too large for the journal");
    }
    end();
  }

  /** Notes a lot in the cycle that holds the time; with {@link Times#END}, only that it runs. */
  public synchronized void lot(long time, Lot lot) {
    Records.write(begin(SegmentFormat.LOT).signed(time), lot);
    end();
  }

  /** Returns when everything appended before the call is on the disk. */
  public void sync() throws IOException {
    long wanted;
    synchronized (this) {
      wanted = needsSync;
    }
    synchronized (syncing) {
      long reached;
      synchronized (this) {
        IOException failed = failure;
        if (failed != null) {
          throw new IOException(failed.getMessage(), failed);
        }
        if (synced >= wanted) {
          return;
        }
        reached = length;
      }
      try {
        requireNonNull(file).sync();
      } catch (IOException e) {
        failure = e;
        throw e;
      }
      noteSynced(reached);
    }
  }

  /** The note lets recovery tell damage before this point from a torn tail after it. */
  private synchronized void noteSynced(long reached) {
    synced = reached;
    long before = needsSync;
    begin(SegmentFormat.SYNCED).varint(reached);
    end();
    needsSync = before;
  }

  private ByteWriter begin(int kind) {
    payload.cutTo(0);
    return payload.u8(kind);
  }

  private void end() {
    SegmentFormat.writeRecord(records, name.id(), payload);
    write();
  }

  private void write() {
    try {
      if (failure == null) {
        requireNonNull(file).write(length, records.array(), records.size());
        length += records.size();
        needsSync = length;
      }
    } catch (IOException e) {
      failure = e;
    } finally {
      records.cutTo(0);
    }
  }

  /** Closes a segment whose samples are all in files, so that syncing it has nothing left to do. */
  public void retire() throws IOException {
    synchronized (syncing) {
      synchronized (this) {
        synced = Long.MAX_VALUE;
        failure = null;
      }
      close();
    }
  }

  @Override
  public void close() throws IOException {
    synchronized (syncing) {
      if (file != null) {
        file.close();
      }
    }
  }
}
