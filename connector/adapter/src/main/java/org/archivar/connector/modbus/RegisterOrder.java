package org.archivar.connector.modbus;

import java.nio.ByteOrder;

/** The order in which a number's bytes travel; A is the most significant. */
enum RegisterOrder {
  ABCD,
  CDAB,
  BADC,
  DCBA;

  /** The byte order of the memory that {@link #reorder} returns. */
  ByteOrder ofMemory() {
    return this == ABCD || this == BADC ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  /** Turns registers into the memory of a big- or little-endian PLC, and back. */
  byte[] reorder(byte[] bytes) {
    return this == CDAB || this == BADC ? swapped(bytes) : bytes;
  }

  /** As {@link #reorder}, for text. A text's registers are always in ascending order. */
  byte[] reorderText(byte[] bytes) {
    return this == BADC || this == DCBA ? swapped(bytes) : bytes;
  }

  private static byte[] swapped(byte[] bytes) {
    byte[] swapped = new byte[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      swapped[i] = bytes[i ^ 1];
    }
    return swapped;
  }
}
