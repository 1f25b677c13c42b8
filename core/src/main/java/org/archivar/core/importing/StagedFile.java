package org.archivar.core.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32C;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.ingest.Push;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.jspecify.annotations.Nullable;

/**
 * Checked samples that wait to be stored. The file has one frame for each piece, then a frame with
 * the contents, then the position of that frame. A frame is its length, its CRC-32C and its bytes.
 */
final class StagedFile implements Closeable {
  /**
   * A piece stays below the store's limit on pairs of a variable and a cycle, even with its last
   * millisecond added.
   */
  private static final int PIECE_SAMPLES = 100_000;

  /** This many bytes of text count as one more sample in the size of a piece. */
  private static final int TEXT_BYTES_PER_SAMPLE = 32;

  private static final int NEW_TIME = 1;
  private static final int NEW_STATUS = 2;
  private static final int ABSENT = 4;
  private static final int TEXT = 8;
  private static final int FLAG_BITS = 4;
  private static final int FRAME_HEAD = 8;
  private static final ObjectMapper JSON = new ObjectMapper();

  /**
   * The variable that a sample's key stands for. The names of the components are part of the file.
   */
  record StagedVariable(String name, DataType type) {}

  record Contents(List<StagedVariable> variables, List<LotRuns.Run> lots) {}

  record Piece(SampleBatch samples, long next) {}

  private final RandomAccessFile file;

  StagedFile(Path path) throws IOException {
    file = new RandomAccessFile(path.toFile(), "r");
  }

  /** Where the pieces end. */
  long end() throws IOException {
    file.seek(file.length() - Long.BYTES);
    return file.readLong();
  }

  Contents contents() throws IOException {
    return JSON.readValue(frame(end()), Contents.class);
  }

  Piece pieceAt(long position) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(frame(position));
    SampleBatch batch =
        new SampleBatch(Math.min(PIECE_SAMPLES + 1024, bytes.limit() / Integer.BYTES));
    long time = 0;
    long status = 0;
    while (bytes.hasRemaining()) {
      int head = bytes.getInt();
      time = (head & NEW_TIME) != 0 ? bytes.getLong() : time;
      status = (head & NEW_STATUS) != 0 ? bytes.getLong() : status;
      long bits = (head & ABSENT) != 0 ? 0 : bytes.getLong();
      String text = null;
      if ((head & TEXT) != 0) {
        text = new String(bytes.array(), bytes.position(), (int) bits, UTF_8);
        bytes.position(bytes.position() + (int) bits);
        bits = 0;
      }
      batch.add(head >>> FLAG_BITS, time, bits, text, (head & ABSENT) != 0, status);
    }
    return new Piece(batch, position + FRAME_HEAD + bytes.limit());
  }

  private byte[] frame(long position) throws IOException {
    if (position >= 0 && position + FRAME_HEAD <= file.length()) {
      file.seek(position);
      int length = file.readInt();
      int checksum = file.readInt();
      if (length >= 0 && length <= file.length() - file.getFilePointer()) {
        byte[] bytes = new byte[length];
        file.readFully(bytes);
        if (checksum(bytes, length) == checksum) {
          return bytes;
        }
      }
    }
    throw new Refusal(
        Refusal.Reason.STORAGE,
        "the import's file on the server is damaged; import again, which is safe");
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  /**
   * Writes a staged file. A piece ends only where the time changes. If the values 0, 1, 0 of one
   * millisecond were split, the last would count as a duplicate.
   */
  static final class Writer {
    private final DataOutputStream out;
    private ByteBuffer piece = ByteBuffer.allocate(1 << 12);
    private long position;
    private int weight;
    private long time;
    private long status;

    Writer(OutputStream out) {
      this.out = new DataOutputStream(out);
    }

    void add(int key, long at, long bits, @Nullable String text, boolean absent, long nextStatus)
        throws IOException {
      if (weight >= PIECE_SAMPLES && at != time) {
        endPiece();
      }
      if (weight >= Push.MAX_SAMPLES) {
        throw new Refusal(
            Refusal.Reason.TOO_LARGE,
            "too many rows in a row have the time "
                + Times.format(time)
                + "; check the time column");
      }
      byte[] encoded = text == null ? null : text.getBytes(UTF_8);
      int length = encoded == null ? 0 : encoded.length;
      if (piece.remaining() < length + 32) {
        piece = ByteBuffer.allocate(piece.capacity() * 2 + length).put(piece.flip());
      }
      piece.putInt(
          (key << FLAG_BITS)
              | (at != time ? NEW_TIME : 0)
              | (nextStatus != status ? NEW_STATUS : 0)
              | (absent ? ABSENT : 0)
              | (encoded != null ? TEXT : 0));
      if (at != time) {
        piece.putLong(at);
      }
      if (nextStatus != status) {
        piece.putLong(nextStatus);
      }
      if (encoded != null) {
        piece.putLong(length).put(encoded);
      } else if (!absent) {
        piece.putLong(bits);
      }
      time = at;
      status = nextStatus;
      weight += 1 + length / TEXT_BYTES_PER_SAMPLE;
    }

    private void endPiece() throws IOException {
      if (weight > 0) {
        write(piece.array(), piece.position());
      }
      piece.clear();
      weight = 0;
      time = 0;
      status = 0;
    }

    private void write(byte[] bytes, int length) throws IOException {
      out.writeInt(length);
      out.writeInt(checksum(bytes, length));
      out.write(bytes, 0, length);
      position += FRAME_HEAD + length;
    }

    /** Returns where the pieces end. */
    long finish(List<Series> variables, List<LotRuns.Run> lots) throws IOException {
      endPiece();
      long end = position;
      byte[] contents =
          JSON.writeValueAsBytes(
              new Contents(
                  variables.stream()
                      .map(series -> new StagedVariable(series.name(), series.type()))
                      .toList(),
                  lots));
      write(contents, contents.length);
      out.writeLong(end);
      out.flush();
      return end;
    }
  }
}
