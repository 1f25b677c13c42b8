package org.archivar.connector.rda;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import org.archivar.connector.api.BufferedBlock;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.ValueBatch;
import org.archivar.connector.driver.PlcNumbers;
import org.archivar.connector.driver.Session;

/**
 * Reads a block: the trigger, as wide as one value; the 32-bit fields count, cycle, type and
 * oldest; the data.
 *
 * @param latest a value with a later time lies in the future
 */
public record BufferedBlockReader(Point trigger, ZoneId zone, long latest) {
  static final int MAX_BYTES = 1 << 20;

  /** How much is kept of a block whose header does not tell its length. */
  private static final int UNKNOWN_LENGTH = 100_000;

  private record Header(ByteOrder order, long count, long cycle, int type, long oldest) {}

  public BufferedBlock read(Session session) throws PlcException {
    byte[] head = session.readMemory(trigger, dataAt());
    long now = System.currentTimeMillis();
    byte[] bytes;
    try {
      bytes = session.readMemory(trigger, length(header(head)));
    } catch (ImpossibleBlockException e) {
      bytes = asMuchAsThereIs(session, head);
    }
    if (bytes.length >= width()
        && Arrays.equals(bytes, 0, width(), new byte[width()], 0, width())) {
      throw new PlcException(PlcException.Reason.REJECTED, "the PLC has taken the block back");
    }
    return decode(bytes, now);
  }

  /** Reading past a block's end may be refused, and that must not leave the PLC waiting. */
  private byte[] asMuchAsThereIs(Session session, byte[] head) throws PlcException {
    try {
      return session.readMemory(trigger, UNKNOWN_LENGTH);
    } catch (PlcException e) {
      if (e.reason() != PlcException.Reason.REJECTED) {
        throw e;
      }
      return head;
    }
  }

  BufferedBlock decode(byte[] bytes, long now) {
    try {
      Header header = header(bytes);
      if (bytes.length < length(header)) {
        throw new ImpossibleBlockException(
            "count "
                + header.count
                + " needs "
                + length(header)
                + " bytes, but the block has "
                + bytes.length);
      }
      return new BufferedBlock(
          bytes, values(header, ByteBuffer.wrap(bytes).order(header.order), now), null);
    } catch (ImpossibleBlockException e) {
      return new BufferedBlock(bytes, new ValueBatch(0), e.getMessage());
    }
  }

  private int width() {
    return PlcNumbers.width(trigger.type());
  }

  private int dataAt() {
    return width() + 16;
  }

  private Header header(byte[] bytes) throws ImpossibleBlockException {
    if (bytes.length < dataAt()) {
      throw new ImpossibleBlockException(
          "the block has " + bytes.length + " bytes, fewer than a header");
    }
    ByteBuffer fields = ByteBuffer.wrap(bytes, width(), 16).slice();
    if (fields.getInt(8) < 1 || fields.getInt(8) > 4) {
      fields.order(ByteOrder.LITTLE_ENDIAN);
    }
    Header header =
        new Header(
            fields.order(),
            fields.getInt(0),
            Integer.toUnsignedLong(fields.getInt(4)),
            fields.getInt(8),
            fields.getInt(12));
    if (header.type < 1 || header.type > 4) {
      throw new ImpossibleBlockException("type " + header.type + " is not 1 to 4");
    }
    if (header.type == 1
        && header.count > 0
        && (header.oldest < 0 || header.oldest >= header.count)) {
      throw new ImpossibleBlockException(
          "oldest " + header.oldest + " is not one of " + header.count + " slots");
    }
    if ((header.type == 1 || header.type == 4) && header.cycle == 0 && header.count > 1) {
      throw new ImpossibleBlockException("cycle is 0");
    }
    return header;
  }

  private int stride(Header header) {
    return width() + (header.type == 2 ? 4 : header.type == 3 ? 8 : 0);
  }

  private int firstAt(Header header) {
    return dataAt() + (header.type == 4 ? 8 : 0);
  }

  private int length(Header header) throws ImpossibleBlockException {
    long length = firstAt(header) + header.count * stride(header);
    if (header.count < 1 || length > MAX_BYTES) {
      throw new ImpossibleBlockException(
          "count "
              + header.count
              + " is not from 1 to "
              + (MAX_BYTES - firstAt(header)) / stride(header));
    }
    return (int) length;
  }

  private ValueBatch values(Header header, ByteBuffer block, long now)
      throws ImpossibleBlockException {
    int count = (int) header.count;
    long[] times = times(header, block, now);
    ValueBatch values = new ValueBatch(count);
    for (int j = 0; j < count; j++) {
      if (times[j] > latest || times[j] < 0) {
        throw new ImpossibleBlockException(
            "the time "
                + Instant.ofEpochMilli(times[j])
                + " of value "
                + (j + 1)
                + (times[j] < 0 ? " is before 1970" : " is in the future"));
      }
      int slot = header.type == 1 ? Math.floorMod(header.oldest - j, count) : j;
      values.add(
          trigger.handle(),
          times[j],
          PlcNumbers.get(trigger.type(), block, firstAt(header) + slot * stride(header)),
          null,
          header.type == 1 ? ValueBatch.SERVER_TIME : 0);
    }
    return values;
  }

  private long[] times(Header header, ByteBuffer block, long now) throws ImpossibleBlockException {
    long[] times = new long[(int) header.count];
    long span = (header.count - 1) * header.cycle;
    PlcClock clock = new PlcClock(zone, latest);
    if (header.type == 1 || header.type == 4) {
      long first = header.type == 1 ? now - span : clock.dated(block, dataAt(), latest - span);
      Arrays.setAll(times, j -> first + j * header.cycle);
      return times;
    }
    // Go from the newest value back, since the next value tells which of two repeated hours is
    // meant.
    long next = latest;
    for (int j = times.length - 1; j >= 0; j--) {
      int at = firstAt(header) + j * stride(header) + width();
      next = header.type == 2 ? clock.undated(block, at, next) : clock.dated(block, at, next);
      times[j] = next;
    }
    return times;
  }
}
