package org.archivar.core.store.file;

import java.io.IOException;
import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.base.bytes.CorruptData;
import org.archivar.core.base.time.Span;
import org.archivar.core.store.disk.DiskFile;

/**
 * The fixed first bytes of a file: enough to list it without reading on.
 *
 * @param lastTime the time of the newest sample
 * @param journalMark the id of the first journal segment whose samples are not in the file
 * @param sequence counts the files of an archive from 1; 0 in a part
 * @param directory where the directory frame begins
 */
public record FileHeader(
    Span span, long samples, long lastTime, long journalMark, long sequence, long directory) {
  public static final int VERSION = 1;
  static final int LENGTH = 66;

  private static final long MAGIC = 0x56435241; // "ARCV"

  void write(ByteWriter out) {
    writeFields(out.fixed(MAGIC, 4).fixed(VERSION, 2)).checksum(0);
  }

  public ByteWriter writeFields(ByteWriter out) {
    return out.fixed(span.start(), 8)
        .fixed(span.end(), 8)
        .fixed(samples, 8)
        .fixed(lastTime, 8)
        .fixed(journalMark, 8)
        .fixed(sequence, 8)
        .fixed(directory, 8);
  }

  public static FileHeader readFields(ByteReader in) {
    return new FileHeader(
        new Span(in.fixed(8), in.fixed(8)),
        in.fixed(8),
        in.fixed(8),
        in.fixed(8),
        in.fixed(8),
        in.fixed(8));
  }

  public static FileHeader read(DiskFile file) throws IOException {
    byte[] bytes = file.read(0, LENGTH);
    ByteReader in = new ByteReader(bytes);
    CorruptData.unless(in.fixed(4) == MAGIC, "it does not begin as an archive file does");
    long version = in.fixed(2);
    FileHeader header = readFields(in);
    CorruptData.unless(
        in.fixed(4) == ByteWriter.crc(bytes, 0, LENGTH - 4), "the header's checksum is wrong");
    if (version != VERSION) {
      throw new IOException("format version " + version + " needs a newer Archivar");
    }
    return header;
  }

  /** Whether this header was rebuilt from the intact blocks of a damaged file. */
  public boolean isSalvaged() {
    return directory == 0;
  }
}
