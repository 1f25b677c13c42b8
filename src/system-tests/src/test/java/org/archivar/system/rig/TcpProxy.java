package org.archivar.system.rig;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import javax.net.ServerSocketFactory;

/** A TCP proxy on loopback that can go silent without closing, as a pulled cable does. */
public final class TcpProxy implements AutoCloseable {
  private final ServerSocket entrance;
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private volatile boolean pulled;
  private final AtomicLong returned = new AtomicLong();
  private volatile long cutAt = Long.MAX_VALUE;

  public TcpProxy(int targetPort) throws IOException {
    this(targetPort, ServerSocketFactory.getDefault());
  }

  /** Given a TLS factory, the proxy accepts TLS and forwards plain text. */
  public TcpProxy(int targetPort, ServerSocketFactory factory) throws IOException {
    entrance =
        factory.createServerSocket(
            TestEnvironment.freePort(), 10, InetAddress.getLoopbackAddress());
    inBackground(
        () -> {
          while (true) {
            Socket near = entrance.accept();
            Socket far = new Socket(InetAddress.getLoopbackAddress(), targetPort);
            sockets.addAll(List.of(near, far));
            inBackground(() -> carry(near, far, false));
            inBackground(() -> carry(far, near, true));
          }
        });
  }

  public int port() {
    return entrance.getLocalPort();
  }

  public void pull(boolean out) {
    pulled = out;
  }

  /** The bytes that have come from the target so far. */
  public long returned() {
    return returned.get();
  }

  /**
   * Once the target has sent this many bytes in all, each connection on which it sends more is
   * closed.
   */
  public void cutAt(long total) {
    cutAt = total;
  }

  /** A stream that has lost bytes stays dead. */
  private Void carry(Socket from, Socket to, boolean back) throws IOException {
    byte[] bytes = new byte[65_536];
    boolean broken = false;
    for (int length; (length = from.getInputStream().read(bytes)) >= 0; ) {
      if (back && returned.addAndGet(length) > cutAt) {
        break;
      }
      broken |= pulled;
      if (!broken) {
        to.getOutputStream().write(bytes, 0, length);
      }
    }
    if (!broken) {
      to.close();
    }
    return null;
  }

  /** The work ends with an exception when its socket is closed. */
  private static void inBackground(Callable<Void> work) {
    Thread thread = new Thread(new FutureTask<>(work));
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    entrance.close();
    for (Socket socket : sockets) {
      socket.close();
    }
  }
}
