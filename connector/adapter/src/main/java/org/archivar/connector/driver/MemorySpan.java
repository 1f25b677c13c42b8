package org.archivar.connector.driver;

import java.util.Comparator;

/**
 * A stretch of one area of a PLC's memory, in that area's units: bytes, registers or coils.
 *
 * @param area the driver's own number for it
 */
public record MemorySpan(int area, int start, int length) implements Comparable<MemorySpan> {
  private static final Comparator<MemorySpan> ORDER =
      Comparator.comparingInt(MemorySpan::area)
          .thenComparingInt(MemorySpan::start)
          .thenComparingInt(MemorySpan::length);

  public int end() {
    return start + length;
  }

  @Override
  public int compareTo(MemorySpan other) {
    return ORDER.compare(this, other);
  }
}
