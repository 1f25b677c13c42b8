package org.archivar.connector.driver;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import com.google.errorprone.annotations.concurrent.GuardedBy;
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
 * A TCP connection that carries one numbered request at a time, on the caller's thread. A timeout
 * does not end it: a late answer is recognised by its number, and dropped.
 */
public final class FramedSocket implements AutoCloseable {
  private static final int MAX_FRAME = 2_048;
  private static final long RECENTLY = TimeUnit.SECONDS.toNanos(1);

  /**
   * How a protocol cuts the stream into frames.
   *
   * @param length of the whole frame, given its header; negative if that is none of this protocol
   */
  public record Framing(String protocol, int headerBytes, ToIntFunction<ByteBuffer> length) {}

  private final Socket socket = new Socket();
  private final ReentrantLock requestLock = new ReentrantLock(true);
  private final Framing framing;
  private final Duration timeout;

  /**
   * The frame being received. It is kept between requests, since a timeout may fall in its middle.
   */
  @GuardedBy("requestLock")
  private final byte[] frame = new byte[MAX_FRAME];

  @GuardedBy("requestLock")
  private int received;

  @GuardedBy("requestLock")
  private int number;

  private volatile long answeredAt = System.nanoTime() - RECENTLY;
  private volatile @Nullable String failure;

  private FramedSocket(Framing framing, Duration timeout) {
    this.framing = framing;
    this.timeout = timeout;
  }

  public static FramedSocket open(PlcUrl url, Framing framing, Duration timeout)
      throws PlcException {
    FramedSocket connection = new FramedSocket(framing, timeout);
    try {
      connection.socket.setTcpNoDelay(true);
      connection.socket.connect(
          new InetSocketAddress(url.host(), url.port()), millis(timeout.toNanos()));
      return connection;
    } catch (UnknownHostException e) {
      throw connection.broken("the host " + url.host() + " is unknown");
    } catch (IOException e) {
      throw connection.broken(String.valueOf(e.getMessage()));
    }
  }

  /** Sends the request with the next 16-bit number, and returns the first frame that answers it. */
  public ByteBuffer ask(IntFunction<byte[]> request, BiPredicate<ByteBuffer, Integer> answers)
      throws PlcException {
    long deadline = System.nanoTime() + timeout.toNanos();
    try {
      if (!requestLock.tryLock(timeout.toNanos(), NANOSECONDS)) {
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
      requestLock.unlock();
    }
  }

  @GuardedBy("requestLock")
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

  @GuardedBy("requestLock")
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

  /** Rounds up, since a socket takes zero to mean no limit. */
  private static int millis(long nanos) {
    return (int) Math.min(Integer.MAX_VALUE, NANOSECONDS.toMillis(nanos) + 1);
  }

  /** Whether the PLC has just answered, so that a probe would only add to its load. */
  public boolean hasJustAnswered() {
    return failure == null && System.nanoTime() - answeredAt < RECENTLY;
  }

  public PlcException unanswered(String cause) {
    answeredAt = System.nanoTime() - RECENTLY;
    return new PlcException(PlcException.Reason.TIMEOUT, cause);
  }

  /** Gives the connection up. Every later request fails with the first cause. */
  public synchronized PlcException broken(String cause) {
    String first = requireNonNullElse(failure, cause);
    failure = first;
    close();
    return new PlcException(PlcException.Reason.UNREACHABLE, first);
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      System.getLogger(FramedSocket.class.getName())
          .log(Level.DEBUG, "A socket did not close cleanly", e);
    }
  }
}
