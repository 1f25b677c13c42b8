package org.archivar.connector.nvl;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.archivar.connector.driver.InvalidDataException;

/** A datagram of a network variable list: 20 bytes of little-endian header, and the values. */
record Telegram(
    int type,
    int listId,
    int packet,
    int values,
    int length,
    int counter,
    int flags,
    int checksum,
    byte[] data) {
  private static final int HEADER = 20;
  private static final int IDENTITY = 0x33532D00;

  static Telegram of(byte[] datagram) throws InvalidDataException {
    ByteBuffer header = ByteBuffer.wrap(datagram).order(ByteOrder.LITTLE_ENDIAN);
    InvalidDataException.unless(
        datagram.length >= HEADER && header.getInt(0) == IDENTITY,
        "it has no header of a network variable list");
    return new Telegram(
        header.getInt(4),
        header.getChar(8),
        header.getChar(10),
        header.getChar(12),
        header.getChar(14),
        header.getChar(16),
        header.get(18),
        header.get(19),
        Arrays.copyOfRange(datagram, HEADER, datagram.length));
  }

  /**
   * Checks that the telegram is a whole packet of this layout, and asks for nothing that is not
   * supported.
   */
  void check(PacketLayout layout) throws InvalidDataException {
    InvalidDataException.unless(type == 0, "it is not of the type that carries data");
    InvalidDataException.unless(
        length == HEADER + data.length, "its length is not the one in its header");
    InvalidDataException.unless(
        flags == 0 && checksum == 0,
        "it has flags or a checksum; switch off checksums and acknowledgements in the PLC");
    PacketLayout.Packet declared =
        packet < layout.packets().size()
            ? layout.packets().get(packet)
            : new PacketLayout.Packet(0, 0);
    if (values == 0 || values != declared.values() || data.length != declared.bytes()) {
      throw new InvalidDataException(
          "its packet %d has %d values in %d bytes, but the declarations give %d in %d; they must be the PLC's, and the list must be packed"
              .formatted(packet, values, data.length, declared.values(), declared.bytes()));
    }
  }
}
