package org.archivar.connector.s7;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.connector.driver.BlockPoller;
import org.archivar.connector.driver.FramedSocket;
import org.archivar.connector.driver.InvalidDataException;
import org.archivar.connector.driver.MemorySpan;
import org.archivar.connector.driver.Readings;
import org.archivar.connector.driver.RefusedRequestException;
import org.archivar.connector.driver.Session;

/** One connection to an S7 CPU. */
final class S7Session implements Session, BlockPoller.Source {
  private final FramedSocket connection;
  private final Charset encoding;
  private final int pduSize;
  private final BlockPoller blocks = new BlockPoller(this);
  private volatile boolean probed;

  private S7Session(FramedSocket connection, Charset encoding, int pduSize) {
    this.connection = connection;
    this.encoding = encoding;
    this.pduSize = pduSize;
  }

  static S7Session open(S7Options options, Duration timeout) throws PlcException {
    FramedSocket connection = FramedSocket.open(options.url(), S7Response.FRAMING, timeout);
    try {
      InvalidDataException.unless(
          S7Response.confirmsConnection(
              connection.ask(
                  unused -> S7Request.connectionRequest(options.tsap()), (frame, unused) -> true)),
          "it does not confirm the connection");
      return new S7Session(
          connection, options.encoding(), ask(connection, S7Request.setUp()).pduSize());
    } catch (InvalidDataException | PlcException e) {
      connection.close();
      throw new PlcException(
          PlcException.Reason.UNREACHABLE,
          "no S7 connection (" + e.getMessage() + "); check rack, slot and connectionType");
    }
  }

  private static S7Response ask(FramedSocket connection, S7Request job)
      throws PlcException, InvalidDataException {
    return S7Response.of(connection.ask(job::frame, S7Response::concerns), job.function());
  }

  private PlcException malformed(InvalidDataException answer) {
    return connection.broken("the CPU's answer is malformed: " + answer.cause());
  }

  @Override
  public S7Address locate(Point point) throws InvalidDataException {
    return S7Address.of(point, encoding);
  }

  @Override
  public byte[] fetch(MemorySpan span) throws PlcException, RefusedRequestException {
    try {
      return ask(connection, S7Request.read(span)).bytes(span.length());
    } catch (InvalidDataException e) {
      throw malformed(e);
    }
  }

  @Override
  public int limit(int area) {
    return pduSize - S7Request.READ_OVERHEAD;
  }

  /** Large gaps are read, since a request costs a CPU far more than its bytes do. */
  @Override
  public int gap(int area) {
    return limit(area);
  }

  @Override
  public Readings read(List<Point> points) throws PlcException {
    return blocks.read(points);
  }

  @Override
  public byte[] readMemory(Point start, int length) throws PlcException {
    try {
      MemorySpan span = locate(start).span();
      return blocks.readMemory(
          new MemorySpan(
              span.area(), span.start(), Math.min(length, S7Address.AREA_SIZE - span.start())));
    } catch (InvalidDataException e) {
      throw e.rejected();
    }
  }

  @Override
  public void write(Point point, PlcValue value) throws PlcException {
    try {
      send(writing(locate(point), value));
    } catch (InvalidDataException e) {
      throw e.rejected();
    } catch (RefusedRequestException e) {
      throw e.rejected();
    }
  }

  private S7Request writing(S7Address address, PlcValue value)
      throws InvalidDataException, PlcException, RefusedRequestException {
    MemorySpan span = address.span();
    if (address.type() == PlcType.BOOL) {
      return S7Request.writeBit(span, address.bit(), value.bits() != 0);
    }
    byte[] bytes = address.encode(value);
    if (!address.isText()) {
      return S7Request.write(span.area(), span.start(), bytes);
    }
    int most = pduSize - S7Request.WRITE_OVERHEAD;
    InvalidDataException.unless(
        bytes.length <= most,
        "the text is too long: it takes "
            + bytes.length
            + " bytes, and this CPU takes "
            + most
            + " in one piece");
    // A shorter string than the address claims would have its neighbours overwritten.
    address.checkDeclaration(ByteBuffer.wrap(fetch(address.declaration())));
    return S7Request.write(span.area(), address.declaration().end(), bytes);
  }

  private void send(S7Request write) throws PlcException, RefusedRequestException {
    try {
      ask(connection, write).confirm();
    } catch (InvalidDataException e) {
      throw malformed(e);
    }
  }

  @Override
  public OptionalLong probe() throws PlcException {
    try {
      // The answers that set the session up do not show that the CPU lets us read.
      if (!probed || !connection.hasJustAnswered()) {
        probed = true;
        fetch(new MemorySpan(S7Address.FLAGS, 0, 1));
      }
      return OptionalLong.empty();
    } catch (RefusedRequestException alsoAnAnswer) {
      return OptionalLong.empty();
    }
  }

  @Override
  public void close() {
    connection.close();
  }
}
