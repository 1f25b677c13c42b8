package org.archivar.core.store.file;

import java.io.IOException;
import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.base.bytes.CorruptData;
import org.archivar.core.store.disk.DiskFile;

/** The unit of a file after its header: a kind, a length, a payload and a checksum of all three. */
record Frame(int kind, long offset, int length, ByteReader payload) {
  static final int DESCRIPTION = 'D';
  static final int TIMES = 'T';
  static final int BLOCK = 'B';
  static final int INDEX = 'I';
  static final int DIRECTORY = 'X';

  private static final int MAX_PAYLOAD = 64 << 20;
  private static final int FIRST_READ = 512;

  static void write(ByteWriter out, int kind, ByteWriter payload) {
    int start = out.size();
    out.u8(kind).varint(payload.size()).raw(payload).checksum(start);
  }

  /** Reads the payload of a frame of this kind; a known length saves a second read. */
  static ByteReader read(DiskFile file, int kind, long offset, int knownLength) throws IOException {
    Frame frame = at(file, offset, knownLength);
    CorruptData.unless(frame.kind == kind, "a frame is of the wrong kind");
    return frame.payload;
  }

  static Frame at(DiskFile file, long offset, int knownLength) throws IOException {
    CorruptData.unless(offset >= FileHeader.LENGTH, "an offset is out of range");
    byte[] bytes = file.read(offset, knownLength > 0 ? knownLength : FIRST_READ);
    ByteReader in = new ByteReader(bytes);
    int kind = in.u8();
    CorruptData.unless(isKind(kind), "a frame is of no known kind");
    int payloadLength = in.count(MAX_PAYLOAD);
    int end = in.position() + payloadLength;
    if (end + 4 > bytes.length) {
      CorruptData.unless(offset + end + 4 <= file.size(), "the file ends within a frame");
      bytes = file.read(offset, end + 4);
    }
    CorruptData.unless(
        new ByteReader(bytes, end, bytes.length).fixed(4) == ByteWriter.crc(bytes, 0, end),
        "a checksum is wrong");
    return new Frame(kind, offset, end + 4, new ByteReader(bytes, in.position(), end));
  }

  static boolean isKind(int kind) {
    return kind == DESCRIPTION
        || kind == TIMES
        || kind == BLOCK
        || kind == INDEX
        || kind == DIRECTORY;
  }
}
