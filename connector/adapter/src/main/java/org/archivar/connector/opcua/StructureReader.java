package org.archivar.connector.opcua;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.connector.api.PlcException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;

/**
 * Reads a server's structures: as the memory that their members would fill, or as arrays of
 * addresses.
 */
final class StructureReader {
  private static final int MAX_DEPTH = 8;
  private static final int MEMBERS_AT_ONCE = 2_000;
  private static final long STALE_AFTER = TimeUnit.MINUTES.toNanos(1);
  private static final Pattern INDEX = Pattern.compile(".*\\[(-?\\d{1,10})]|(\\d{1,10})");

  /** The elementary members and arrays of a structure, from its trigger on. */
  private record Layout(List<NodeId> members, long foundAt) {}

  private final BatchedServices services;
  private final NodeResolver addresses;
  private final Map<NodeId, Layout> layouts = new ConcurrentHashMap<>();

  StructureReader(BatchedServices services, NodeResolver addresses) {
    this.services = services;
    this.addresses = addresses;
  }

  /** Returns the members as little-endian memory without padding. */
  byte[] memory(NodeId trigger, int length) throws PlcException {
    Layout layout = layouts.get(trigger);
    // An online change may have moved members without ending the session.
    if (layout == null || System.nanoTime() - layout.foundAt > STALE_AFTER) {
      List<NodeId> members = members(holderOf(trigger));
      if (!members.contains(trigger)) {
        throw rejected("the trigger is not a member of a structure");
      }
      List<NodeId> leaves = leaves(members.subList(members.indexOf(trigger), members.size()), 0);
      layout = new Layout(leaves, System.nanoTime());
      layouts.put(trigger, layout);
    }
    ByteArrayOutputStream memory = new ByteArrayOutputStream();
    for (int from = 0, to; from < layout.members.size() && memory.size() < length; from = to) {
      to =
          Math.min(layout.members.size(), from + Math.min(MEMBERS_AT_ONCE, length - memory.size()));
      List<DataValue> values = services.read(layout.members.subList(from, to));
      for (int i = 0; i < values.size() && memory.size() < length; i++) {
        DataValue value = values.get(i);
        if (!value.statusCode().isGood() || !OpcUaValues.append(value.value().value(), memory)) {
          layouts.remove(trigger);
          throw rejected(
              "the member "
                  + addresses.addressOf(layout.members.get(from + i))
                  + (value.statusCode().isGood()
                      ? " is neither a BOOL nor a number"
                      : " is " + MiloCalls.name(value.statusCode())));
        }
      }
    }
    return Arrays.copyOf(memory.toByteArray(), Math.min(length, memory.size()));
  }

  private NodeId holderOf(NodeId member) throws PlcException {
    List<ReferenceDescription> parents = services.parents(member);
    if (!parents.isEmpty()) {
      return addresses.node(parents.get(0));
    }
    // Servers need not have inverse references.
    if (member.getIdentifier() instanceof String path && path.contains(".")) {
      return new NodeId(member.getNamespaceIndex(), path.substring(0, path.lastIndexOf('.')));
    }
    throw rejected("the trigger is not a member of a structure");
  }

  /** An array of numbers is one value, though the server may offer its elements too. */
  private List<NodeId> leaves(List<NodeId> nodes, int depth) throws PlcException {
    List<DataValue> values = services.read(nodes);
    List<NodeId> composed =
        IntStream.range(0, nodes.size())
            .filter(i -> depth < MAX_DEPTH && !OpcUaValues.isPlain(values.get(i).value().value()))
            .mapToObj(nodes::get)
            .toList();
    if (composed.isEmpty()) {
      return nodes;
    }
    Map<NodeId, List<NodeId>> inner = new HashMap<>();
    Iterator<List<ReferenceDescription>> children = services.children(composed).iterator();
    composed.forEach(node -> inner.put(node, inOrder(children.next())));
    List<NodeId> expanded =
        nodes.stream()
            .flatMap(
                node ->
                    inner.getOrDefault(node, List.of()).isEmpty()
                        ? Stream.of(node)
                        : requireNonNull(inner.get(node)).stream())
            .toList();
    return expanded.equals(nodes) ? nodes : leaves(expanded, depth + 1);
  }

  List<List<String>> array(NodeId array) throws PlcException {
    return services.children(members(array)).stream()
        .map(members -> inOrder(members).stream().map(addresses::addressOf).toList())
        .toList();
  }

  private List<NodeId> members(NodeId holder) throws PlcException {
    return inOrder(services.children(holder));
  }

  /**
   * Returns the members in the server's order. The elements of an array are sorted by index, since
   * a server may put [10] before [2].
   */
  private List<NodeId> inOrder(List<ReferenceDescription> children) {
    List<ReferenceDescription> members =
        children.stream().filter(child -> !BatchedServices.isProperty(child)).toList();
    boolean indexed = members.stream().allMatch(member -> index(member).isPresent());
    return (indexed
            ? members.stream()
                .sorted(Comparator.comparingLong(member -> index(member).orElseThrow()))
            : members.stream())
        .map(addresses::node)
        .toList();
  }

  private static OptionalLong index(ReferenceDescription element) {
    Matcher name = INDEX.matcher(String.valueOf(element.getBrowseName().name()));
    return name.matches()
        ? OptionalLong.of(Long.parseLong(requireNonNullElse(name.group(1), name.group(2))))
        : OptionalLong.empty();
  }

  private static PlcException rejected(String reason) {
    return new PlcException(PlcException.Reason.REJECTED, reason);
  }
}
