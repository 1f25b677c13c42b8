package org.archivar.connector.opcua;

import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.archivar.connector.api.BrowseEntry;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.Symbol;
import org.archivar.connector.driver.Readings;
import org.archivar.connector.driver.Session;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.SessionActivityListener;
import org.eclipse.milo.opcua.sdk.client.UaSession;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.jspecify.annotations.Nullable;

/** One session with an OPC UA server. */
final class OpcUaSession implements Session, SessionActivityListener {
  private static final Logger LOG = System.getLogger(OpcUaSession.class.getName());

  private final OpcUaClient client;
  private final OpcUaOptions options;
  private final long timeout;
  private final Inbox inbox;
  private final BatchedServices services;
  private final List<String> namespaces;
  private final NodeResolver addresses;
  private final StructureReader structures;
  private final NodeBrowser browser;
  private final BooleanSupplier trusted;
  private final Map<String, NodeId> resolved = new ConcurrentHashMap<>();
  private @Nullable MonitoredItems monitoring;

  private OpcUaSession(
      OpcUaClient client, OpcUaOptions options, long timeout, BooleanSupplier trusted, Inbox inbox)
      throws PlcException {
    this.trusted = trusted;
    this.client = client;
    this.options = options;
    this.timeout = timeout;
    this.inbox = inbox;
    services = new BatchedServices(client, timeout);
    services.learnLimits();
    namespaces = namespaces(services.read(List.of(NodeIds.Server_NamespaceArray)).get(0));
    addresses = new NodeResolver(services, namespaces);
    structures = new StructureReader(services, addresses);
    browser = new NodeBrowser(services, addresses);
  }

  static Session open(
      OpcUaClient client, OpcUaOptions options, long timeout, BooleanSupplier trusted, Inbox inbox)
      throws PlcException {
    try {
      // Connecting takes several requests, so it gets a longer limit.
      MiloCalls.await(client.connectAsync(), 4 * timeout);
      OpcUaSession session = new OpcUaSession(client, options, timeout, trusted, inbox);
      client.addSessionActivityListener(session);
      return session;
    } catch (PlcException | RuntimeException e) {
      disconnect(client, timeout);
      throw e;
    }
  }

  private static List<String> namespaces(DataValue array) {
    return array.value().value() instanceof String[] uris ? Arrays.asList(uris) : List.of();
  }

  /** Milo would reconnect by itself, and so hide a reboot and what it has changed. */
  @Override
  public void onSessionInactive(UaSession session) {
    inbox.lost("the connection was closed");
  }

  @Override
  public OptionalLong probe() throws PlcException {
    if (!trusted.getAsBoolean()) {
      throw new PlcException(
          PlcException.Reason.REJECTED, "the server's certificate is no longer trusted");
    }
    List<DataValue> answers =
        services.read(
            List.of(NodeIds.Server_NamespaceArray, NodeIds.Server_ServerStatus_CurrentTime));
    if (!namespaces(answers.get(0)).equals(namespaces)) {
      throw new PlcException(
          PlcException.Reason.UNREACHABLE, "the server's namespaces have changed");
    }
    return answers.get(1).value().value() instanceof DateTime time
        ? OptionalLong.of(time.getJavaTime())
        : OptionalLong.empty();
  }

  @Override
  public void watch(List<Point> points) throws PlcException {
    if (points.isEmpty()) {
      return;
    }
    if (monitoring == null) {
      monitoring = new MonitoredItems(client, services, options, timeout, inbox);
    }
    Readings unresolved = new Readings(0);
    monitoring.watch(resolve(points, unresolved));
    inbox.accept(unresolved);
  }

  @Override
  public void unwatch(List<Point> points) throws PlcException {
    if (monitoring != null) {
      monitoring.unwatch(points);
    }
  }

  @Override
  public Readings read(List<Point> points) throws PlcException {
    Readings readings = new Readings(points.size());
    Map<Point, NodeId> nodes = resolve(points, readings);
    Iterator<DataValue> values = services.read(List.copyOf(nodes.values())).iterator();
    nodes.keySet().forEach(point -> OpcUaValues.add(readings, point, values.next()));
    return readings;
  }

  private Map<Point, NodeId> resolve(List<Point> points, Readings faults) throws PlcException {
    Map<Point, NodeId> nodes = new LinkedHashMap<>();
    for (Point point : points) {
      try {
        nodes.put(point, node(point.address()));
      } catch (PlcException e) {
        if (e.reason() != PlcException.Reason.REJECTED) {
          throw e;
        }
        faults.fault(point, String.valueOf(e.getMessage()));
      }
    }
    return nodes;
  }

  private NodeId node(String address) throws PlcException {
    NodeId node = resolved.get(address);
    if (node == null) {
      node = addresses.resolve(address);
      resolved.put(address, node);
    }
    return node;
  }

  @Override
  public void write(Point point, PlcValue value) throws PlcException {
    NodeId node = node(point.address());
    Variant variant =
        OpcUaValues.variant(
            point.type(), value, services.read(List.of(node)).get(0).value().value());
    StatusCode status =
        services
            .await(client.writeValuesAsync(List.of(node), List.of(DataValue.valueOnly(variant))))
            .get(0);
    if (status.isBad()) {
      throw new PlcException(
          PlcException.Reason.REJECTED, "the PLC refused the write: " + MiloCalls.name(status));
    }
  }

  @Override
  public byte[] readMemory(Point start, int length) throws PlcException {
    return structures.memory(node(start.address()), length);
  }

  @Override
  public List<List<String>> structures(String array) throws PlcException {
    return structures.array(node(array));
  }

  @Override
  public List<BrowseEntry> browse(@Nullable String parent) throws PlcException {
    return browser.children(addresses.start(parent));
  }

  @Override
  public List<Symbol> symbols(@Nullable String parent) throws PlcException {
    return browser.symbols(addresses.start(parent));
  }

  @Override
  public void close() {
    client.removeSessionActivityListener(this);
    disconnect(client, timeout);
  }

  private static void disconnect(OpcUaClient client, long timeout) {
    try {
      MiloCalls.await(client.disconnectAsync(), timeout);
    } catch (PlcException e) {
      // The session could not be closed politely; the socket must go all the same.
      var unused = client.getTransport().disconnect();
      LOG.log(Level.DEBUG, "Closing a session failed", e);
    }
  }
}
