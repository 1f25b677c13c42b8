package org.archivar.core.base.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32C;
import java.util.zip.Deflater;

/** Writes numbers and text into a growing buffer. Fixed widths are little-endian. */
public final class ByteWriter {
  /** Reads and writes eight bytes of an array as a little-endian long. */
  public static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private byte[] bytes = new byte[256];
  private int size;

  public int size() {
    return size;
  }

  /** The buffer itself, valid up to {@link #size} and until the next write. */
  public byte[] array() {
    return bytes;
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }

  public void cutTo(int length) {
    size = length;
  }

  public ByteWriter u8(int value) {
    return fixed(value, 1);
  }

  /** The lowest {@code width} bytes of the value. */
  public ByteWriter fixed(long value, int width) {
    reserve(8);
    LONGS.set(bytes, size, value);
    size += width;
    return this;
  }

  public ByteWriter varint(long value) {
    reserve(10);
    long rest = value;
    while ((rest & ~0x7FL) != 0) {
      bytes[size++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    bytes[size++] = (byte) rest;
    return this;
  }

  public ByteWriter signed(long value) {
    return varint((value << 1) ^ (value >> 63));
  }

  public ByteWriter raw(byte[] source, int from, int length) {
    reserve(length);
    System.arraycopy(source, from, bytes, size, length);
    size += length;
    return this;
  }

  public ByteWriter raw(ByteWriter other) {
    return raw(other.bytes, 0, other.size);
  }

  /** Puts the other buffer in place of what was written from the position on, if it is shorter. */
  public void replaceIfShorter(int from, ByteWriter other) {
    if (other.size < size - from) {
      size = from;
      raw(other);
    }
  }

  public ByteWriter text(String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    return varint(utf8.length).raw(utf8, 0, utf8.length);
  }

  /** Appends the other buffer's length and its bytes, deflated where that is shorter. */
  public ByteWriter packed(ByteWriter other) {
    Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
    try {
      deflater.setInput(other.bytes, 0, other.size);
      deflater.finish();
      byte[] deflated = new byte[other.size];
      int length = deflater.deflate(deflated);
      varint(other.size);
      return deflater.finished() && length < other.size
          ? varint(length).raw(deflated, 0, length)
          : varint(other.size).raw(other);
    } finally {
      deflater.end();
    }
  }

  /** Appends the CRC-32C of everything from the position on. */
  public ByteWriter checksum(int from) {
    return fixed(crc(bytes, from, size - from), 4);
  }

  public static long crc(byte[] bytes, int from, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, from, length);
    return crc.getValue();
  }

  /** Makes room for so many more bytes in {@link #array}. */
  public void reserve(int more) {
    if (more > bytes.length - size) {
      bytes = Arrays.copyOf(bytes, Math.max(size + more, bytes.length * 2));
    }
  }
}
