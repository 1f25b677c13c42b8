package org.archivar.connector.s7;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.archivar.connector.driver.MemorySpan;

/** The frames of the requests: RFC 1006 around ISO 8073 class 0 around an S7 job. */
record S7Request(byte[] parameters, byte[] data) {
  static final int SET_UP = 0xF0;
  static final int READ = 0x04;
  static final int WRITE = 0x05;

  /** The largest S7 message that any CPU offers. */
  static final int MAX_PDU = 960;

  /** The bytes of a message that are not the value, in a write and in the answer to a read. */
  static final int WRITE_OVERHEAD = 28;

  static final int READ_OVERHEAD = 18;

  private static final HexFormat HEX = HexFormat.of();

  /** Asks for a transport connection from access point 01.00, with units of up to 1,024 bytes. */
  static byte[] connectionRequest(int tsap) {
    return HEX.parseHex(
        "03000016"
            + "11e00000000100"
            + "c0010a"
            + "c1020100"
            + "c202"
            + HEX.toHexDigits((short) tsap));
  }

  /** Negotiates the message size, and one job at a time in each direction. */
  static S7Request setUp() {
    return new S7Request(
        ByteBuffer.allocate(8)
            .put((byte) SET_UP)
            .put((byte) 0)
            .putChar((char) 1)
            .putChar((char) 1)
            .putChar((char) MAX_PDU)
            .array(),
        new byte[0]);
  }

  static S7Request read(MemorySpan span) {
    return new S7Request(item(READ, false, span, 0), new byte[0]);
  }

  static S7Request write(int area, int start, byte[] bytes) {
    return new S7Request(
        item(WRITE, false, new MemorySpan(area, start, bytes.length), 0),
        data(4, 8 * bytes.length, bytes));
  }

  static S7Request writeBit(MemorySpan span, int bit, boolean on) {
    return new S7Request(
        item(WRITE, true, span, bit), data(3, 1, new byte[] {(byte) (on ? 1 : 0)}));
  }

  /** Writes the function, and one item as an ANY pointer. */
  private static byte[] item(int function, boolean isBit, MemorySpan span, int bit) {
    return ByteBuffer.allocate(14)
        .put((byte) function)
        .put(HEX.parseHex("01120a10"))
        .put((byte) (isBit ? 1 : 2))
        .putChar((char) span.length())
        .putChar((char) (span.area() >> 8))
        .putInt((span.area() << 24) | (span.start() << 3) | bit)
        .array();
  }

  private static byte[] data(int transportSize, int bits, byte[] bytes) {
    return ByteBuffer.allocate(4 + bytes.length)
        .putChar((char) transportSize)
        .putChar((char) bits)
        .put(bytes)
        .array();
  }

  int function() {
    return Byte.toUnsignedInt(parameters[0]);
  }

  byte[] frame(int number) {
    int length = 17 + parameters.length + data.length;
    return ByteBuffer.allocate(length)
        .putChar((char) 0x0300)
        .putChar((char) length)
        .put(HEX.parseHex("02f080" + "32010000"))
        .putChar((char) number)
        .putChar((char) parameters.length)
        .putChar((char) data.length)
        .put(parameters)
        .put(data)
        .array();
  }
}
