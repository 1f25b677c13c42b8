package org.archivar.core.store.journal;

import org.archivar.core.base.bytes.ByteWriter;

/**
 * The framing of a journal segment. Every record repeats the segment's random id, so that a reader
 * can find the next record after damage, and stale bytes on the disk are never taken for one.
 */
final class SegmentFormat {
  static final long MAGIC = 0x4A435241; // "ARCJ"
  static final int VERSION = 1;
  static final int HEADER = 10;

  /** The id, the payload's length and the checksum of these two. */
  static final int RECORD_HEAD = 16;

  static final int MAX_PAYLOAD = 256 << 20;

  static final int DECLARATIONS = 'D';
  static final int SAMPLES = 'S';
  static final int LOT = 'L';
  static final int SYNCED = 'Y';

  private SegmentFormat() {}

  static ByteWriter header() {
    return new ByteWriter().fixed(MAGIC, 4).fixed(VERSION, 2).checksum(0);
  }

  static void writeRecord(ByteWriter out, long id, ByteWriter payload) {
    int start = out.size();
    // Growing in steps would copy a large payload twice. The checksum is written as a long.
    out.reserve(RECORD_HEAD + payload.size() + Long.BYTES);
    out.fixed(id, 8)
        .fixed(payload.size(), 4)
        .checksum(start)
        .raw(payload)
        .checksum(start + RECORD_HEAD);
  }
}
