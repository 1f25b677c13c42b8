package org.archivar.connector.opcua;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.archivar.connector.api.BrowseEntry;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.api.Symbol;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;
import org.jspecify.annotations.Nullable;

/** Finds a server's variables, and their IEC types. */
final class NodeBrowser {
  private static final int MAX_NODES = 500_000;
  private static final int MAX_DEPTH = 32;

  private static final Map<NodeId, PlcType> BUILT_IN =
      Map.ofEntries(
          Map.entry(NodeIds.Boolean, PlcType.BOOL),
          Map.entry(NodeIds.SByte, PlcType.SINT),
          Map.entry(NodeIds.Byte, PlcType.USINT),
          Map.entry(NodeIds.Int16, PlcType.INT),
          Map.entry(NodeIds.UInt16, PlcType.UINT),
          Map.entry(NodeIds.Int32, PlcType.DINT),
          Map.entry(NodeIds.UInt32, PlcType.UDINT),
          Map.entry(NodeIds.Int64, PlcType.LINT),
          Map.entry(NodeIds.UInt64, PlcType.ULINT),
          Map.entry(NodeIds.Float, PlcType.REAL),
          Map.entry(NodeIds.Double, PlcType.LREAL),
          Map.entry(NodeIds.String, PlcType.STRING),
          Map.entry(NodeIds.LocalizedText, PlcType.STRING),
          Map.entry(NodeIds.DateTime, PlcType.DT),
          Map.entry(NodeIds.Enumeration, PlcType.DINT));

  /** By the built-in type, the PLCopen subtypes that say more than it does. */
  private static final Map<PlcType, List<PlcType>> SUBTYPES =
      Map.of(
          PlcType.USINT,
          List.of(PlcType.BYTE),
          PlcType.UINT,
          List.of(PlcType.WORD),
          PlcType.UDINT,
          List.of(PlcType.DWORD, PlcType.TOD),
          PlcType.ULINT,
          List.of(PlcType.LWORD),
          PlcType.LINT,
          List.of(PlcType.TIME),
          PlcType.DT,
          List.of(PlcType.DATE),
          PlcType.STRING,
          List.of(PlcType.WSTRING));

  private record Found(
      String path,
      NodeId node,
      String name,
      boolean variable,
      @Nullable PlcType type,
      boolean array) {}

  private final BatchedServices services;
  private final NodeResolver addresses;
  private final Map<NodeId, Optional<PlcType>> types = new ConcurrentHashMap<>();

  NodeBrowser(BatchedServices services, NodeResolver addresses) {
    this.services = services;
    this.addresses = addresses;
  }

  List<BrowseEntry> children(NodeId parent) throws PlcException {
    List<ReferenceDescription> children = services.children(parent);
    return describe(children, Collections.nCopies(children.size(), "")).stream()
        .map(
            found ->
                new BrowseEntry(
                    found.name, addresses.addressOf(found.node), found.variable, found.type))
        .toList();
  }

  /**
   * Browses level by level, so that one call serves many nodes. The server's own diagnostics are
   * left out.
   */
  List<Symbol> symbols(NodeId root) throws PlcException {
    List<Symbol> symbols = new ArrayList<>();
    Map<NodeId, String> refused = new HashMap<>();
    Set<NodeId> seen = new HashSet<>(Set.of(root));
    List<Found> level = List.of(new Found("", root, "", false, null, false));
    for (int depth = 0; !level.isEmpty(); depth++) {
      if (depth > MAX_DEPTH || seen.size() > MAX_NODES) {
        throw new PlcException(
            PlcException.Reason.REJECTED,
            "the server has more than "
                + MAX_NODES
                + " nodes or "
                + MAX_DEPTH
                + " levels here; name a parent further down");
      }
      List<List<ReferenceDescription>> children =
          depth == 0
              ? List.of(services.children(root))
              : services.children(level.stream().map(Found::node).toList(), refused);
      List<ReferenceDescription> next = new ArrayList<>();
      List<String> prefixes = new ArrayList<>();
      for (int i = 0; i < level.size(); i++) {
        Found parent = level.get(i);
        List<ReferenceDescription> members =
            children.get(i).stream()
                .filter(
                    child ->
                        !BatchedServices.isProperty(child)
                            && addresses.node(child).getNamespaceIndex().intValue() != 0)
                .toList();
        if (refused.containsKey(parent.node)) {
          symbols.add(
              Symbol.skipped(
                  nameOf(parent),
                  addresses.addressOf(parent.node),
                  "it cannot be browsed: " + refused.get(parent.node)));
        } else if (members.isEmpty() && parent.variable) {
          symbols.add(
              Symbol.skipped(
                  nameOf(parent),
                  addresses.addressOf(parent.node),
                  parent.array
                      ? "an array whose elements the server does not offer as nodes"
                      : "its data type is not elementary"));
        }
        members.stream()
            .filter(child -> seen.add(addresses.node(child)))
            .forEach(
                child -> {
                  next.add(child);
                  prefixes.add(parent.path.isEmpty() ? "" : parent.path + ".");
                });
      }
      List<Found> found = describe(next, prefixes);
      found.stream()
          .filter(each -> each.type != null)
          .forEach(
              each ->
                  symbols.add(
                      Symbol.of(
                          nameOf(each),
                          addresses.addressOf(each.node),
                          requireNonNull(each.type))));
      level = found.stream().filter(each -> each.type == null).toList();
    }
    return symbols;
  }

  /** A CODESYS symbol has the name that its symbol file gives it. */
  private String nameOf(Found found) {
    return addresses.symbolPath(found.node).orElse(found.path);
  }

  private List<Found> describe(List<ReferenceDescription> children, List<String> prefixes)
      throws PlcException {
    List<NodeId> nodes = children.stream().map(addresses::node).toList();
    List<DataValue> dataTypes = services.read(nodes, AttributeId.DataType);
    List<DataValue> ranks = services.read(nodes, AttributeId.ValueRank);
    List<Found> found = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      String name = String.valueOf(children.get(i).getBrowseName().name());
      boolean variable = children.get(i).getNodeClass() == NodeClass.Variable;
      boolean array = ranks.get(i).value().value() instanceof Integer rank && rank >= 0;
      PlcType type =
          variable && !array && dataTypes.get(i).value().value() instanceof NodeId dataType
              ? typeOf(dataType, 0).orElse(null)
              : null;
      found.add(new Found(prefixes.get(i) + name, nodes.get(i), name, variable, type, array));
    }
    return found;
  }

  private Optional<PlcType> typeOf(NodeId dataType, int depth) throws PlcException {
    Optional<PlcType> known =
        BUILT_IN.containsKey(dataType) ? Optional.of(BUILT_IN.get(dataType)) : types.get(dataType);
    if (known != null) {
      return known;
    }
    List<ReferenceDescription> supertypes =
        depth > MAX_DEPTH ? List.of() : services.parents(dataType);
    Optional<PlcType> base =
        supertypes.isEmpty()
            ? Optional.empty()
            : typeOf(addresses.node(supertypes.get(0)), depth + 1);
    String name =
        services.read(List.of(dataType), AttributeId.BrowseName).get(0).value().value()
                instanceof QualifiedName qualified
            ? String.valueOf(qualified.name()).replace("TIME_OF_DAY", "TOD")
            : "";
    Optional<PlcType> type =
        base.map(
            builtIn ->
                SUBTYPES.getOrDefault(builtIn, List.of()).stream()
                    .filter(subtype -> subtype.name().equals(name))
                    .findFirst()
                    .orElse(builtIn));
    types.put(dataType, type);
    return type;
  }
}
