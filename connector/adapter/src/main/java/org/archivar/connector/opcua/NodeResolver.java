package org.archivar.connector.opcua;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.archivar.connector.api.PlcException;
import org.eclipse.milo.opcua.stack.core.NamespaceTable;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;
import org.jspecify.annotations.Nullable;

/**
 * Turns addresses into the node ids of one session. Namespace indexes and the name of a CODESYS
 * device can change with every download, so they are looked up anew for each.
 */
final class NodeResolver {
  private static final String CODESYS = "CODESYSSPV3/3S/IecVarAccess";
  private static final String SYMBOL = "|var|";
  private static final Pattern NODE_ID =
      Pattern.compile("(?:ns=(\\d{1,5});|nsu=(.+?);)?([isgb]=.+)");
  private static final Pattern LOOKS_LIKE_NODE_ID = Pattern.compile("(ns|nsu|[isgb])=.*");
  private static final long LOOK_AGAIN_AFTER = TimeUnit.SECONDS.toNanos(4);

  private final BatchedServices services;
  private final List<String> namespaces;
  private final NamespaceTable table;

  @GuardedBy("this")
  private Map<String, String> deviceByApplication = Map.of();

  @GuardedBy("this")
  private long lookedAt = System.nanoTime() - LOOK_AGAIN_AFTER;

  NodeResolver(BatchedServices services, List<String> namespaces) {
    this.services = services;
    this.namespaces = namespaces;
    table = new NamespaceTable(namespaces.stream().skip(1).toArray(String[]::new));
  }

  static Optional<String> check(String address) {
    if (LOOKS_LIKE_NODE_ID.matcher(address).matches()) {
      Matcher id = NODE_ID.matcher(address);
      boolean valid =
          id.matches()
              && (id.group(1) == null || Integer.parseInt(id.group(1)) <= 0xFFFF)
              && NodeId.parseSafe(id.group(3)).isPresent();
      return valid
          ? Optional.empty()
          : Optional.of("is not a NodeId such as ns=2;s=Temp or nsu=urn:plc;i=7");
    }
    return address.matches("[^\\s.=;]+\\.[^=;]+")
        ? Optional.empty()
        : Optional.of(
            "is neither a NodeId such as ns=2;s=Temp nor a CODESYS path such as"
                + " Application.GVL.temp");
  }

  /** Returns the node, or throws REJECTED with the reason why there is none. */
  NodeId resolve(String address) throws PlcException {
    Optional<String> malformed = check(address);
    if (malformed.isPresent()) {
      throw new PlcException(PlcException.Reason.REJECTED, "the address " + malformed.get());
    }
    Matcher id = NODE_ID.matcher(address);
    if (!id.matches()) {
      int namespace = index(CODESYS);
      return new NodeId(
          namespace, SYMBOL + deviceOf(address.substring(0, address.indexOf('.'))) + "." + address);
    }
    int namespace =
        id.group(2) != null
            ? index(id.group(2))
            : id.group(1) != null ? Integer.parseInt(id.group(1)) : 0;
    return NodeId.parse(id.group(3)).withNamespaceIndex(UShort.valueOf(namespace));
  }

  /** The address of a node that survives a download: a symbol path, or else by namespace URI. */
  String addressOf(NodeId node) {
    return symbolPath(node).orElseGet(() -> byUri(node));
  }

  synchronized Optional<String> symbolPath(NodeId node) {
    return node.getNamespaceIndex().intValue() == namespaces.indexOf(CODESYS)
            && node.getIdentifier() instanceof String id
        ? deviceByApplication.entrySet().stream()
            .filter(
                device -> id.startsWith(SYMBOL + device.getValue() + "." + device.getKey() + "."))
            .map(device -> id.substring(SYMBOL.length() + device.getValue().length() + 1))
            .filter(path -> check(path).isEmpty())
            .findFirst()
        : Optional.empty();
  }

  /**
   * Returns the node at which browsing begins. From then on, nodes can be named by symbol paths.
   */
  NodeId start(@Nullable String parent) throws PlcException {
    if (namespaces.contains(CODESYS)) {
      lookForDevices();
    }
    return parent == null ? NodeIds.ObjectsFolder : resolve(parent);
  }

  private synchronized void lookForDevices() throws PlcException {
    if (System.nanoTime() - lookedAt >= LOOK_AGAIN_AFTER) {
      deviceByApplication = findDevices();
      lookedAt = System.nanoTime();
    }
  }

  private String byUri(NodeId node) {
    int index = node.getNamespaceIndex().intValue();
    String identifier =
        node.withNamespaceIndex(UShort.MIN).toParseableString().replaceFirst("^ns=0;", "");
    return index == 0 || index >= namespaces.size()
        ? node.toParseableString()
        : "nsu=" + namespaces.get(index) + ";" + identifier;
  }

  private int index(String uri) throws PlcException {
    int index = namespaces.indexOf(uri);
    if (index < 0) {
      throw new PlcException(PlcException.Reason.REJECTED, "the server has no namespace " + uri);
    }
    return index;
  }

  private synchronized String deviceOf(String application) throws PlcException {
    if (!deviceByApplication.containsKey(application)) {
      lookForDevices();
    }
    // Where no device lists the application, the PLC's own answer about the symbol says more than
    // ours could.
    String device = deviceByApplication.getOrDefault(application, deviceByApplication.get(""));
    if (device == null) {
      throw new PlcException(
          PlcException.Reason.REJECTED, "the server has no CODESYS device under Objects/DeviceSet");
    }
    return device;
  }

  private Map<String, String> findDevices() throws PlcException {
    Map<String, String> devices = new HashMap<>();
    for (NodeId set : named(NodeIds.ObjectsFolder, "DeviceSet")) {
      for (ReferenceDescription device : services.children(set)) {
        String name = String.valueOf(device.getBrowseName().name());
        for (NodeId resources : named(node(device), "Resources")) {
          devices.putIfAbsent("", name);
          services
              .children(resources)
              .forEach(
                  application -> devices.putIfAbsent(application.getBrowseName().name(), name));
        }
      }
    }
    return devices;
  }

  private List<NodeId> named(NodeId parent, String name) throws PlcException {
    return services.children(parent).stream()
        .filter(child -> name.equals(child.getBrowseName().name()))
        .map(this::node)
        .toList();
  }

  NodeId node(ReferenceDescription child) {
    return child.getNodeId().toNodeId(table).orElse(NodeId.NULL_VALUE);
  }
}
