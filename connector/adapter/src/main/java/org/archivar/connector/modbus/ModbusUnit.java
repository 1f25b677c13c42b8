package org.archivar.connector.modbus;

import com.digitalpetri.modbus.ExceptionCode;
import com.digitalpetri.modbus.MbapHeader;
import com.digitalpetri.modbus.ModbusPduSerializer.DefaultRequestSerializer;
import com.digitalpetri.modbus.pdu.MaskWriteRegisterRequest;
import com.digitalpetri.modbus.pdu.ModbusRequestPdu;
import com.digitalpetri.modbus.pdu.ReadCoilsRequest;
import com.digitalpetri.modbus.pdu.ReadDiscreteInputsRequest;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersRequest;
import com.digitalpetri.modbus.pdu.ReadInputRegistersRequest;
import com.digitalpetri.modbus.pdu.WriteMultipleRegistersRequest;
import com.digitalpetri.modbus.pdu.WriteSingleCoilRequest;
import com.digitalpetri.modbus.pdu.WriteSingleRegisterRequest;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.driver.FramedSocket;
import org.archivar.connector.driver.MemorySpan;
import org.archivar.connector.driver.RefusedRequestException;

/** The requests to one Modbus unit. An answer counts only if it fits its request in every field. */
record ModbusUnit(FramedSocket connection, int id) {
  private static final int HEADER = 7;
  private static final int MAX_PDU = 253;
  private static final int EXCEPTION = 0x80;

  static final FramedSocket.Framing FRAMING =
      new FramedSocket.Framing(
          "Modbus TCP",
          HEADER,
          header -> {
            MbapHeader fields = MbapHeader.Serializer.decode(header);
            return fields.protocolId() == 0
                    && fields.length() >= 3
                    && fields.length() <= 1 + MAX_PDU
                ? HEADER - 1 + fields.length()
                : -1;
          });

  /** Returns two bytes for each register, and one byte, 0 or 1, for each coil or discrete input. */
  byte[] read(MemorySpan span) throws PlcException, RefusedRequestException {
    ModbusTable table = ModbusTable.of(span.area());
    byte[] answer =
        call(
            pdu(
                switch (table) {
                  case COIL -> new ReadCoilsRequest(span.start(), span.length());
                  case DISCRETE -> new ReadDiscreteInputsRequest(span.start(), span.length());
                  case INPUT -> new ReadInputRegistersRequest(span.start(), span.length());
                  case HOLDING -> new ReadHoldingRegistersRequest(span.start(), span.length());
                }));
    int length = table.hasBits() ? (span.length() + 7) / 8 : 2 * span.length();
    if (answer.length != 2 + length || Byte.toUnsignedInt(answer[1]) != length) {
      throw new RefusedRequestException(
          RefusedRequestException.Kind.OTHER,
          "the device's answer does not have the length that was asked for");
    }
    if (!table.hasBits()) {
      return Arrays.copyOfRange(answer, 2, answer.length);
    }
    byte[] bits = new byte[span.length()];
    for (int i = 0; i < bits.length; i++) {
      bits[i] = (byte) ((answer[2 + i / 8] >> (i % 8)) & 1);
    }
    return bits;
  }

  void writeCoil(int address, boolean on) throws PlcException, RefusedRequestException {
    write(new WriteSingleCoilRequest(address, on), 5);
  }

  void writeRegisters(int address, byte[] registers) throws PlcException, RefusedRequestException {
    if (registers.length == 2) {
      try {
        write(new WriteSingleRegisterRequest(address, ByteBuffer.wrap(registers).getChar()), 5);
        return;
      } catch (RefusedRequestException e) {
        // Some devices know only the function for several registers.
        if (e.kind() != RefusedRequestException.Kind.UNSUPPORTED) {
          throw e;
        }
      }
    }
    write(new WriteMultipleRegistersRequest(address, registers.length / 2, registers), 5);
  }

  void writeBits(int address, int mask, boolean on) throws PlcException, RefusedRequestException {
    write(new MaskWriteRegisterRequest(address, ~mask & 0xFFFF, on ? mask : 0), 7);
  }

  /** The device confirms by repeating the first bytes of the request. */
  private void write(ModbusRequestPdu request, int repeated)
      throws PlcException, RefusedRequestException {
    byte[] pdu = pdu(request);
    if (!Arrays.equals(call(pdu), Arrays.copyOf(pdu, repeated))) {
      throw connection.broken("the device confirmed another write than the one sent");
    }
  }

  private static byte[] pdu(ModbusRequestPdu request) {
    ByteBuffer pdu = ByteBuffer.allocate(MAX_PDU);
    try {
      DefaultRequestSerializer.INSTANCE.encode(request, pdu);
    } catch (Exception e) {
      throw new IllegalArgumentException(e);
    }
    return Arrays.copyOf(pdu.array(), pdu.position());
  }

  private byte[] call(byte[] pdu) throws PlcException, RefusedRequestException {
    ByteBuffer frame =
        connection.ask(
            number -> {
              ByteBuffer request = ByteBuffer.allocate(HEADER + pdu.length);
              MbapHeader.Serializer.encode(new MbapHeader(number, 0, 1 + pdu.length, id), request);
              return request.put(pdu).array();
            },
            (answer, number) -> answer.getChar(0) == number);
    int from = MbapHeader.Serializer.decode(frame).unitId();
    byte[] answer = Arrays.copyOfRange(frame.array(), HEADER, frame.limit());
    int function = Byte.toUnsignedInt(answer[0]);
    if (from != id || (function & ~EXCEPTION) != pdu[0]) {
      throw connection.broken(
          "unit %d was asked for function %d, but unit %d answered with function %d"
              .formatted(id, pdu[0], from, function));
    }
    if (function < EXCEPTION) {
      return answer;
    }
    int code = Byte.toUnsignedInt(answer[1]);
    String cause =
        "Modbus exception "
            + code
            + ExceptionCode.from(code)
                .map(known -> " (" + known.name().toLowerCase(Locale.ROOT).replace('_', ' ') + ")")
                .orElse("");
    throw new RefusedRequestException(
        switch (code) {
          case 1 -> RefusedRequestException.Kind.UNSUPPORTED;
          case 2 -> RefusedRequestException.Kind.NO_SUCH_ADDRESS;
          case 5, 6 -> RefusedRequestException.Kind.BUSY;
          // A gateway reports that the unit behind it does not answer.
          case 10, 11 -> throw connection.unanswered(cause);
          default -> RefusedRequestException.Kind.OTHER;
        },
        cause);
  }
}
