package org.archivar.core.base.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Reads what {@link ByteWriter} wrote. Whatever does not fit its limits is {@link CorruptData}. */
public final class ByteReader {
  /** Deflate cannot shrink more than this, so a larger claim is damage. */
  private static final int MAX_INFLATION = 1032;

  private final byte[] bytes;
  private final int limit;
  private int position;

  public ByteReader(byte[] bytes) {
    this(bytes, 0, bytes.length);
  }

  public ByteReader(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    this.position = from;
    this.limit = to;
  }

  public int position() {
    return position;
  }

  public int remaining() {
    return limit - position;
  }

  public int u8() {
    return bytes[skip(1)] & 0xFF;
  }

  public long fixed(int width) {
    int from = skip(width);
    long value = 0;
    for (int i = 0; i < width; i++) {
      value |= (bytes[from + i] & 0xFFL) << (8 * i);
    }
    return value;
  }

  public long varint() {
    long value = 0;
    for (int shift = 0; shift < 64; shift += 7) {
      int next = u8();
      value |= (long) (next & 0x7F) << shift;
      if (next < 0x80) {
        return value;
      }
    }
    throw new CorruptData("a number does not end");
  }

  public long signed() {
    long value = varint();
    return (value >>> 1) ^ -(value & 1);
  }

  /** A number from 0 to {@code max}, checked before anything is allocated for it. */
  public int count(int max) {
    long count = varint();
    CorruptData.unless(count >= 0 && count <= max, "a count is out of range");
    return (int) count;
  }

  public String text() {
    int length = count(remaining());
    return new String(bytes, skip(length), length, UTF_8);
  }

  public byte[] raw(int length) {
    int from = skip(length);
    return Arrays.copyOfRange(bytes, from, from + length);
  }

  /** Reads what {@link ByteWriter#packed} wrote. */
  public ByteReader packed(int maxLength) {
    int length = count(maxLength);
    int stored = count(length);
    int from = skip(stored);
    if (stored == length) {
      return new ByteReader(bytes, from, from + length);
    }
    CorruptData.unless(length / MAX_INFLATION <= stored, "deflated data claims too much");
    Inflater inflater = new Inflater(true);
    try {
      inflater.setInput(bytes, from, stored);
      byte[] inflated = new byte[length];
      CorruptData.unless(inflater.inflate(inflated) == length, "deflated data is too short");
      return new ByteReader(inflated);
    } catch (DataFormatException e) {
      throw new CorruptData("deflated data is malformed");
    } finally {
      inflater.end();
    }
  }

  /** Passes over the next byte if it is this one. */
  public boolean skipIf(int expected) {
    boolean found = position < limit && bytes[position] == expected;
    position += found ? 1 : 0;
    return found;
  }

  /** The whole array that is being read, not a copy. */
  public byte[] array() {
    return bytes;
  }

  /** Passes over bytes and returns where they began. */
  public int skip(int length) {
    CorruptData.unless(length >= 0 && length <= limit - position, "data ends too early");
    position += length;
    return position - length;
  }
}
