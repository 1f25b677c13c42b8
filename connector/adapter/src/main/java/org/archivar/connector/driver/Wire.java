package org.archivar.connector.driver;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.EOFException;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.archivar.connector.api.PlcException;
import org.jspecify.annotations.Nullable;

/**
 * A TCP connection that carries one numbered request at a time, on the caller's thread. It outlives
 * a timeout: the late answer is told by its number, and dropped.
 */
public final class Wire implements AutoCloseable {
  private static final int MAX_FRAME = 2_048;
  private static final long RECENTLY = TimeUnit.SECONDS.toNanos(1);

  /**
   * How a protocol cuts the stream into frames.
   *
   * @param length of the whole frame, given its header; negative if that is none of this protocol
   */
  public record Framing(String protocol, int headerBytes, ToIntFunction<ByteBuffer> length) {}

  private final Socket socket = new Socket();
  private final ReentrantLock turn = new ReentrantLock(true);
  private final Framing framing;
  private final Duration timeout;

  /** Kept between requests, since a timeout may fall in the middle of a frame. */
  private final byte[] frame = new byte[MAX_FRAME];

  private int received;
  private int number;
  private volatile long answeredAt = System.nanoTime() - RECENTLY;
  private volatile @Nullable String breakage;

  private Wire(Framing framing, Duration timeout) {
    this.framing = framing;
    this.timeout = timeout;
  }

  public static Wire open(PlcUrl url, Framing framing, Duration timeout) throws PlcException {
    Wire wire = new Wire(framing, timeout);
    try {
      wire.socket.setTcpNoDelay(true);
      wire.socket.connect(new InetSocketAddress(url.host(), url.port()), millis(timeout.toNanos()));
      return wire;
    } catch (UnknownHostException e) {
      throw wire.broken("the host " + url.host() + " is unknown");
    } catch (IOException e) {
      throw wire.broken(String.valueOf(e.getMessage()));
    }
  }

  /** Sends the request with the next 16-bit number, and returns the first frame that answers it. */
  public ByteBuffer ask(IntFunction<byte[]> request, BiPredicate<ByteBuffer, Integer> answers)
      throws PlcException {
    long deadline = System.nanoTime() + timeout.toNanos();
    try {
      if (!turn.tryLock(timeout.toNanos(), NANOSECONDS)) {
        throw unanswered("no answer within " + timeout);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new PlcException(
          PlcException.Reason.UNREACHABLE, "interrupted before the request was sent");
    }
    try {
      number = (number + 1) & 0xFFFF;
      socket.getOutputStream().write(request.apply(number));
      ByteBuffer answer;
      do {
        answer = receive(deadline);
      } while (!answers.test(answer, number));
      answeredAt = System.nanoTime();
      return answer;
    } catch (SocketTimeoutException e) {
      throw unanswered("no answer within " + timeout);
    } catch (IOException e) {
      throw broken(String.valueOf(e.getMessage()));
    } finally {
      turn.unlock();
    }
  }

  private ByteBuffer receive(long deadline) throws IOException {
    fill(framing.headerBytes(), deadline);
    int length = framing.length().applyAsInt(ByteBuffer.wrap(frame));
    if (length < framing.headerBytes() || length > MAX_FRAME) {
      throw new ProtocolException("the answer is not " + framing.protocol());
    }
    fill(length, deadline);
    received = 0;
    return ByteBuffer.wrap(Arrays.copyOf(frame, length));
  }

  private void fill(int length, long deadline) throws IOException {
    while (received < length) {
      long left = deadline - System.nanoTime();
      if (left <= 0) {
        throw new SocketTimeoutException();
      }
      socket.setSoTimeout(millis(left));
      int read = socket.getInputStream().read(frame, received, length - received);
      if (read < 0) {
        throw new EOFException("the PLC has closed the connection");
      }
      received += read;
    }
  }

  /** Never zero, which to a socket means for ever. */
  private static int millis(long nanos) {
    return (int) Math.min(Integer.MAX_VALUE, NANOSECONDS.toMillis(nanos) + 1);
  }

  /** Whether the PLC has just answered, so that a probe would only add to its load. */
  public boolean isLively() {
    return breakage == null && System.nanoTime() - answeredAt < RECENTLY;
  }

  public PlcException unanswered(String cause) {
    answeredAt = System.nanoTime() - RECENTLY;
    return new PlcException(PlcException.Reason.TIMEOUT, cause);
  }

  /** Gives the connection up. Every later request fails with the first cause. */
  public synchronized PlcException broken(String cause) {
    String first = requireNonNullElse(breakage, cause);
    breakage = first;
    close();
    return new PlcException(PlcException.Reason.UNREACHABLE, first);
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      System.getLogger(Wire.class.getName()).log(Level.DEBUG, "A socket did not close cleanly", e);
    }
  }
}
