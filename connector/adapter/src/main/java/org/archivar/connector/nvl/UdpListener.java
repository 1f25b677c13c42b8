package org.archivar.connector.nvl;

import java.io.IOException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A UDP port, and the thread that hands its datagrams to every session that listens there. */
final class UdpListener {
  private static final Logger LOG = System.getLogger(UdpListener.class.getName());
  private static final int EXPIRE_EVERY_MILLIS = 50;
  private static final int RECEIVE_BUFFER = 1 << 20;

  private final DatagramSocket socket;
  private final Set<NvlSession> sessions = new CopyOnWriteArraySet<>();
  private final CountDownLatch ended = new CountDownLatch(1);

  private UdpListener(DatagramSocket socket) {
    this.socket = socket;
  }

  /** The first session joins before the thread starts, so that it misses no datagram. */
  static UdpListener open(InetSocketAddress address, NvlSession first, Executor threads)
      throws SocketException {
    UdpListener port = new UdpListener(new DatagramSocket(address));
    try {
      port.socket.setSoTimeout(EXPIRE_EVERY_MILLIS);
      port.socket.setReceiveBufferSize(RECEIVE_BUFFER);
      port.join(first);
      threads.execute(port::listen);
      return port;
    } catch (SocketException | RuntimeException e) {
      port.socket.close();
      throw e;
    }
  }

  void join(NvlSession session) {
    sessions.add(session);
  }

  /** Returns whether nobody listens any more. */
  boolean leave(NvlSession session) {
    sessions.remove(session);
    return sessions.isEmpty();
  }

  boolean isOpen() {
    return !socket.isClosed();
  }

  private void listen() {
    byte[] buffer = new byte[0x10000];
    try (socket) {
      for (long expiredAt = System.nanoTime(); isOpen(); ) {
        receive(buffer);
        if (System.nanoTime() - expiredAt >= TimeUnit.MILLISECONDS.toNanos(EXPIRE_EVERY_MILLIS)) {
          expiredAt = System.nanoTime();
          forEachSession(NvlSession::expire);
        }
      }
    } catch (IOException e) {
      LOG.log(Level.DEBUG, "A port was closed", e);
    } finally {
      ended.countDown();
      sessions.forEach(session -> session.lost("the UDP port was closed"));
    }
  }

  private void receive(byte[] buffer) throws IOException {
    DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
    try {
      socket.receive(packet);
    } catch (SocketTimeoutException quiet) {
      return;
    }
    byte[] datagram = Arrays.copyOf(buffer, packet.getLength());
    forEachSession(session -> session.receive(packet.getAddress(), datagram));
  }

  /** A failure of one session does not affect the others on the port. */
  private void forEachSession(Consumer<NvlSession> action) {
    for (NvlSession session : sessions) {
      try {
        action.accept(session);
      } catch (RuntimeException e) {
        LOG.log(Level.WARNING, "The values of a list were not taken", e);
        session.lost(e.toString());
      }
    }
  }

  /** Waits for the thread, since the port can be bound again only once that has let go of it. */
  void close() {
    socket.close();
    try {
      if (!ended.await(2, TimeUnit.SECONDS)) {
        LOG.log(Level.WARNING, "A UDP port is slow to close");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
