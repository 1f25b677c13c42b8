package org.archivar.connector.s7;

import java.nio.ByteBuffer;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.driver.FramedSocket;
import org.archivar.connector.driver.InvalidDataException;
import org.archivar.connector.driver.RefusedRequestException;

/** A CPU's answer to a job. Nothing is taken from one that deviates from the job in any field. */
record S7Response(ByteBuffer parameters, ByteBuffer data) {
  static final FramedSocket.Framing FRAMING =
      new FramedSocket.Framing(
          "ISO-on-TCP", 7, header -> header.get(0) == 3 ? header.getChar(2) : -1);

  private static final int S7_AT = 7;
  private static final int NUMBER_AT = 11;
  private static final int PARAMETERS_AT = 19;
  private static final int MIN_PDU = 64;
  private static final int SUCCESS = 0xFF;

  static boolean confirmsConnection(ByteBuffer frame) {
    return (frame.get(5) & 0xF0) == 0xD0;
  }

  /**
   * Returns false for empty transport units and late answers. {@link #of} refuses malformed frames.
   */
  static boolean concerns(ByteBuffer frame, int number) {
    return frame.limit() > S7_AT && (!isAnswer(frame) || frame.getChar(NUMBER_AT) == number);
  }

  private static boolean isAnswer(ByteBuffer frame) {
    return frame.limit() >= PARAMETERS_AT
        && frame.getInt(4) == 0x02F08032
        && (frame.get(8) == 2 || frame.get(8) == 3);
  }

  /** Throws a PlcException if the CPU has refused the job as a whole. */
  static S7Response of(ByteBuffer frame, int function) throws InvalidDataException, PlcException {
    InvalidDataException.unless(isAnswer(frame), "it is not an S7 acknowledgement");
    int error = frame.getChar(17);
    if (error != 0) {
      throw new PlcException(
          PlcException.Reason.REJECTED,
          "the CPU refuses with error 0x%04X%s"
              .formatted(
                  error,
                  error == 0x8104
                      ? "; permit access with PUT/GET in its protection settings"
                      : ""));
    }
    int parameters = frame.getChar(13);
    int data = frame.getChar(15);
    InvalidDataException.unless(
        PARAMETERS_AT + parameters + data == frame.limit(), "its lengths do not add up");
    InvalidDataException.unless(
        parameters >= 2 && Byte.toUnsignedInt(frame.get(PARAMETERS_AT)) == function,
        "it is for another function");
    return new S7Response(
        frame.slice(PARAMETERS_AT, parameters), frame.slice(PARAMETERS_AT + parameters, data));
  }

  int pduSize() throws InvalidDataException {
    InvalidDataException.unless(
        parameters.limit() == 8 && parameters.getChar(6) >= MIN_PDU,
        "it offers no usable message size");
    return Math.min(S7Request.MAX_PDU, parameters.getChar(6));
  }

  byte[] bytes(int length) throws InvalidDataException, RefusedRequestException {
    confirm();
    InvalidDataException.unless(data.limit() >= 4, "it has no data");
    int bits =
        switch (data.get(1)) {
          case 4 -> data.getChar(2);
          case 9 -> 8 * data.getChar(2);
          default -> throw new InvalidDataException("its data are not bytes");
        };
    int fill = data.limit() - 4 - length;
    InvalidDataException.unless(
        bits == 8 * length && (fill == 0 || fill == length % 2),
        "it does not have the length that was asked for");
    byte[] bytes = new byte[length];
    data.get(4, bytes);
    return bytes;
  }

  void confirm() throws InvalidDataException, RefusedRequestException {
    InvalidDataException.unless(
        parameters.get(1) == 1 && data.limit() >= 1, "it does not have one item");
    int code = Byte.toUnsignedInt(data.get(0));
    if (code != SUCCESS) {
      throw new RefusedRequestException(
          code == 5
              ? RefusedRequestException.Kind.NO_SUCH_ADDRESS
              : RefusedRequestException.Kind.OTHER,
          switch (code) {
            case 1 -> "the CPU reports a hardware fault";
            case 3 -> "the CPU does not allow this access";
            case 5 -> "the address is out of range, or its data block has optimized access";
            case 6, 7 -> "the CPU does not take this data type there";
            case 10 -> "the data block or area does not exist";
            default -> "the CPU refuses with return code " + code;
          });
    }
  }
}
