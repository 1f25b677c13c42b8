package org.archivar.core.store.journal;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;
import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.store.codec.Records;
import org.archivar.core.store.disk.DiskFile;
import org.jspecify.annotations.Nullable;

/**
 * Reads a segment after a restart. A torn tail is left out; damage before it is passed over and
 * reported.
 */
public final class SegmentReader {
  private static final int WINDOW = 1 << 16;

  /** Takes a segment's records in the order of writing. */
  public interface Replay {
    void series(int number, Series series);

    void cycle(Span span);

    void samples(SampleBatch batch, Progress progress);

    void lot(long time, Lot lot);
  }

  private final DiskFile file;
  private final long id;
  private final long size;

  public SegmentReader(DiskFile file, SegmentName name) throws IOException {
    this.file = file;
    this.id = name.id();
    this.size = file.size();
  }

  /** Replays the intact records, and returns whether bytes that had been synced are unreadable. */
  public boolean replay(Replay replay) throws IOException {
    return read(payload -> apply(payload, replay));
  }

  public boolean isDamaged() throws IOException {
    return read(payload -> {});
  }

  private boolean read(Consumer<ByteReader> records) throws IOException {
    checkVersion();
    boolean damaged = false;
    long syncedAhead = 0;
    for (long position = SegmentFormat.HEADER; position < size; ) {
      ByteReader payload = payloadAt(position);
      if (payload != null) {
        position += lengthOf(payload);
        records.accept(payload);
        continue;
      }
      syncedAhead = damaged ? syncedAhead : lastSynced(position);
      if (syncedAhead <= position) {
        break;
      }
      damaged = true;
      position = nextRecord(position + 1);
    }
    return damaged;
  }

  private void checkVersion() throws IOException {
    byte[] bytes = file.read(0, SegmentFormat.HEADER);
    ByteReader header = new ByteReader(bytes);
    if (bytes.length == SegmentFormat.HEADER && header.fixed(4) == SegmentFormat.MAGIC) {
      long version = header.fixed(2);
      if (version != SegmentFormat.VERSION && header.fixed(4) == ByteWriter.crc(bytes, 0, 6)) {
        throw new IOException("journal version " + version + " needs a newer Archivar");
      }
    }
  }

  private static void apply(ByteReader in, Replay replay) {
    switch (in.u8()) {
      case SegmentFormat.DECLARATIONS -> {
        for (int left = in.count(in.remaining()); left > 0; left--) {
          replay.series(in.count(Integer.MAX_VALUE), Records.series(in));
        }
        for (int left = in.count(in.remaining()); left > 0; left--) {
          replay.cycle(Records.span(in));
        }
      }
      case SegmentFormat.SAMPLES -> {
        Progress progress = Progress.read(in);
        replay.samples(SampleRows.read(in), progress);
      }
      case SegmentFormat.LOT -> replay.lot(in.signed(), Records.lot(in));
      default -> {}
    }
  }

  /** The furthest point that any record from here on says was synced. */
  private long lastSynced(long from) throws IOException {
    long synced = 0;
    for (long position = from; position < size; ) {
      ByteReader payload = payloadAt(position);
      if (payload == null) {
        position = nextRecord(position + 1);
      } else {
        position += lengthOf(payload);
        synced = payload.u8() == SegmentFormat.SYNCED ? payload.varint() : synced;
      }
    }
    return synced;
  }

  private long nextRecord(long from) throws IOException {
    byte[] wanted = new ByteWriter().fixed(id, 8).toArray();
    for (long start = from; start < size; start += WINDOW) {
      byte[] bytes = file.read(start, WINDOW + 7);
      for (int i = 0; i + 8 <= bytes.length; i++) {
        if (Arrays.equals(bytes, i, i + 8, wanted, 0, 8)) {
          return start + i;
        }
      }
    }
    return size;
  }

  private static int lengthOf(ByteReader payload) {
    return SegmentFormat.RECORD_HEAD + payload.remaining() + 4;
  }

  private @Nullable ByteReader payloadAt(long position) throws IOException {
    byte[] bytes = file.read(position, SegmentFormat.RECORD_HEAD);
    ByteReader head = new ByteReader(bytes);
    if (bytes.length < SegmentFormat.RECORD_HEAD || head.fixed(8) != id) {
      return null;
    }
    long length = head.fixed(4);
    if (head.fixed(4) != ByteWriter.crc(bytes, 0, 12)
        || length > SegmentFormat.MAX_PAYLOAD
        || position + bytes.length + length + 4 > size) {
      return null;
    }
    int end = (int) length;
    byte[] body = file.read(position + bytes.length, end + 4);
    return new ByteReader(body, end, end + 4).fixed(4) == ByteWriter.crc(body, 0, end)
        ? new ByteReader(body, 0, end)
        : null;
  }
}
