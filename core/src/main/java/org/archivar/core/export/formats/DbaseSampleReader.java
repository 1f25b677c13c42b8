package org.archivar.core.export.formats;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.archivar.core.export.ExportedRow;
import org.archivar.core.export.SampleFileReader;

/** Reads what {@link DbaseSampleWriter} writes. */
final class DbaseSampleReader implements SampleFileReader {
  /** A dBase file has a version byte, and a month and a day where a text would have letters. */
  @Override
  public boolean recognises(byte[] head) {
    return head.length > DbaseRecords.BLOCK
        && (head[0] & 0x77) == 3
        && (head[2] & 0xFF) <= 12
        && (head[3] & 0xFF) <= 31;
  }

  @Override
  public void read(Source source, ExportedRow rows, Consumer<String> warnings) throws IOException {
    Path file = source.file();
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 17)) {
      in.mark(DbaseRecords.BLOCK);
      int length = littleEndian(in.readNBytes(DbaseRecords.BLOCK)).getChar(8);
      in.reset();
      ByteBuffer header = littleEndian(in.readNBytes(length));
      if (header.limit() < Math.max(length, DbaseRecords.BLOCK)) {
        throw SampleFileReader.malformed("the dBase header", "the file ends within it");
      }
      DbaseRecords table = new DbaseRecords(header, source.zone());
      byte[] record = table.buffer();
      long count = Integer.toUnsignedLong(header.getInt(4));
      long present = (Files.size(file) - length) / record.length;
      if (count != present) {
        throw SampleFileReader.malformed(
            "the dBase header", "it counts " + count + " records, but the file holds " + present);
      }
      for (long row = 1; row <= count && in.readNBytes(record, 0, record.length) > 0; row++) {
        if (record[0] != '*') {
          table.deliver(row, rows);
        }
      }
    }
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
