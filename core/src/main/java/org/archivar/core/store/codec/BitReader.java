package org.archivar.core.store.codec;

import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.base.bytes.CorruptData;

/** Reads what {@link BitWriter} wrote, at any position. */
final class BitReader {
  static final int NARROW = 56;

  private final byte[] bytes;
  private final int length;

  BitReader(ByteReader in) {
    length = in.count(in.remaining());
    int from = in.skip(length);
    // A copy with room behind it, so that eight bytes can be read at every position.
    bytes = new byte[length + 8];
    System.arraycopy(in.array(), from, bytes, 0, length);
  }

  /** The 56 bits at the position, and perhaps more above them. */
  long peek(int position) {
    return (long) ByteWriter.LONGS.get(bytes, Math.min(position >>> 3, length)) >>> (position & 7);
  }

  long wide(int position, int width) {
    long bits = (peek(position) & 0xFFFF_FFFFL) | peek(position + 32) << 32;
    return width == 64 ? bits : bits & ((1L << width) - 1);
  }

  void endsAt(long position) {
    CorruptData.unless((position + 7) >>> 3 == length, "a bit stream has the wrong length");
  }
}
