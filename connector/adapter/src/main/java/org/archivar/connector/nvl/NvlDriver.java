package org.archivar.connector.nvl;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.archivar.connector.api.DriverDescription;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.Symbol;
import org.archivar.connector.driver.Driver;
import org.archivar.connector.driver.InvalidDataException;
import org.archivar.connector.driver.Session;

/** Listens for network variable lists. Connections with the same URL share one socket. */
public final class NvlDriver implements Driver {
  private final Executor threads;
  private final ListCache lists = new ListCache();

  @GuardedBy("this")
  private final Map<InetSocketAddress, UdpListener> ports = new HashMap<>();

  @GuardedBy("this")
  private boolean closed;

  public NvlDriver(Executor threads) {
    this.threads = threads;
  }

  @Override
  public DriverDescription description() {
    return NvlOptions.DRIVER;
  }

  @Override
  public Map<String, String> check(PlcSettings settings) {
    return NvlOptions.of(settings, lists).faults();
  }

  @Override
  public Optional<String> check(PlcSettings settings, Point point) {
    NvlOptions options = NvlOptions.of(settings, lists);
    try {
      // Faulty declarations are reported once, with the connection.
      if (!options.faults().containsKey(NvlOptions.DECLARATIONS.name())) {
        options.layout().locate(point);
      }
      return Optional.empty();
    } catch (InvalidDataException e) {
      return Optional.of(e.cause());
    }
  }

  @Override
  public String addressKey(String address) {
    return PacketLayout.key(address);
  }

  @Override
  public List<Symbol> declared(PlcSettings settings) throws PlcException {
    try {
      return lists
          .read(settings.options().get(NvlOptions.DECLARATIONS.name()))
          .layout()
          .elements()
          .stream()
          .map(NvlDriver::symbol)
          .toList();
    } catch (InvalidDataException e) {
      throw new PlcException(
          PlcException.Reason.REJECTED, NvlOptions.DECLARATIONS.name() + ": " + e.cause());
    }
  }

  private static Symbol symbol(ListElement element) {
    PlcType type = element.type();
    return type == null
        ? Symbol.skipped(element.name(), element.name(), "its type counts nanoseconds")
        : Symbol.of(element.name(), element.name(), type);
  }

  @Override
  public Session connect(PlcSettings settings, Session.Inbox inbox) throws PlcException {
    NvlOptions options = NvlOptions.of(settings, lists);
    try {
      InetSocketAddress address =
          new InetSocketAddress(InetAddress.getByName(options.url().host()), options.url().port());
      InetAddress sender =
          options.sender() == null ? null : InetAddress.getByName(options.sender());
      NvlSession session =
          new NvlSession(
              options,
              sender,
              settings.timeout(),
              inbox,
              System::nanoTime,
              ended -> leave(address, ended));
      join(address, session);
      return session;
    } catch (IOException e) {
      throw new PlcException(PlcException.Reason.UNREACHABLE, "cannot listen: " + e.getMessage());
    }
  }

  private synchronized void join(InetSocketAddress address, NvlSession session)
      throws SocketException {
    if (closed) {
      throw new SocketException("the adapter has stopped");
    }
    UdpListener port = ports.get(address);
    if (port != null && port.isOpen()) {
      port.join(session);
    } else {
      ports.put(address, UdpListener.open(address, session, threads));
    }
  }

  private synchronized void leave(InetSocketAddress address, NvlSession session) {
    UdpListener port = ports.get(address);
    if (port != null && port.leave(session)) {
      ports.remove(address);
      port.close();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    ports.values().forEach(UdpListener::close);
    ports.clear();
  }
}
