package org.archivar.core.store.codec;

import org.archivar.core.base.bytes.ByteWriter;

/** Appends fields of up to 64 bits to a buffer, lowest bit first. */
final class BitWriter {
  private final ByteWriter out;
  private final byte[] bytes;
  private int position;
  private long pending;
  private int used;

  /** Writes the length in bytes, and makes room. */
  BitWriter(ByteWriter out, long totalBits) {
    int length = (int) ((totalBits + 7) >>> 3);
    this.out = out;
    out.varint(length).reserve(length + 8);
    bytes = out.array();
    position = out.size();
  }

  /** Appends at most 56 bits. Those above the width must be zero. */
  void narrow(long bits, int width) {
    pending |= bits << used;
    used += width;
    ByteWriter.LONGS.set(bytes, position, pending);
    position += used >>> 3;
    pending >>>= used & ~7;
    used &= 7;
  }

  void wide(long bits, int width) {
    narrow(bits & 0xFFFF_FFFFL, Math.min(32, width));
    narrow(bits >>> 32, Math.max(0, width - 32));
  }

  void finish() {
    out.cutTo(position + (used > 0 ? 1 : 0));
  }
}
