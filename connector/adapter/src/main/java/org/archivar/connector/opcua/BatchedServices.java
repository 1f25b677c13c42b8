package org.archivar.connector.opcua;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.stream.IntStream;
import org.archivar.connector.api.PlcException;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseResultMask;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseResult;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;

/** The server's read and browse services, split to the number of nodes that it takes per call. */
final class BatchedServices {
  /** The limit for a server that states none. It keeps each message small. */
  private static final int OWN_LIMIT = 2_000;

  private static final int MAX_CHILDREN = 100_000;
  private static final int OBJECTS_AND_VARIABLES =
      NodeClass.Object.getValue() | NodeClass.Variable.getValue();

  private final OpcUaClient client;
  private final long timeout;
  private int perRead = 1;
  private int perBrowse = 1;
  private int perMonitorCall = OWN_LIMIT;

  BatchedServices(OpcUaClient client, long timeout) {
    this.client = client;
    this.timeout = timeout;
  }

  void learnLimits() throws PlcException {
    List<DataValue> limits =
        read(
            List.of(
                NodeIds.Server_ServerCapabilities_OperationLimits_MaxNodesPerRead,
                NodeIds.Server_ServerCapabilities_OperationLimits_MaxMonitoredItemsPerCall,
                NodeIds.Server_ServerCapabilities_OperationLimits_MaxNodesPerBrowse));
    perRead = limit(limits.get(0));
    perMonitorCall = limit(limits.get(1));
    perBrowse = limit(limits.get(2));
  }

  private static int limit(DataValue stated) {
    return stated.value().value() instanceof Number number && number.longValue() > 0
        ? (int) Math.min(number.longValue(), OWN_LIMIT)
        : OWN_LIMIT;
  }

  int perMonitorCall() {
    return perMonitorCall;
  }

  <T> T await(CompletionStage<T> answer) throws PlcException {
    return MiloCalls.await(answer, timeout);
  }

  List<DataValue> read(List<NodeId> nodes) throws PlcException {
    return read(nodes, AttributeId.Value);
  }

  List<DataValue> read(List<NodeId> nodes, AttributeId attribute) throws PlcException {
    List<DataValue> values = new ArrayList<>(nodes.size());
    for (List<NodeId> share : shares(nodes, perRead)) {
      List<ReadValueId> wanted =
          share.stream()
              .map(node -> new ReadValueId(node, attribute.uid(), null, QualifiedName.NULL_VALUE))
              .toList();
      Collections.addAll(
          values,
          requireNonNullElse(
              await(client.readAsync(0, TimestampsToReturn.Both, wanted)).getResults(),
              new DataValue[0]));
    }
    if (values.size() != nodes.size()) {
      throw new PlcException(
          PlcException.Reason.REJECTED,
          "the server answered " + nodes.size() + " reads with " + values.size() + " values");
    }
    return values;
  }

  static <T> List<List<T>> shares(List<T> all, int size) {
    return IntStream.iterate(0, from -> from < all.size(), from -> from + size)
        .mapToObj(from -> all.subList(from, Math.min(all.size(), from + size)))
        .toList();
  }

  /**
   * A property, such as an array's dimensions or a unit, describes its parent and is not a member
   * of it.
   */
  static boolean isProperty(ReferenceDescription child) {
    return NodeIds.HasProperty.equals(child.getReferenceTypeId());
  }

  /** A node that the server will not browse has no children. */
  List<ReferenceDescription> parents(NodeId node) throws PlcException {
    BrowseResult result = await(client.browseAsync(browsing(node, BrowseDirection.Inverse, 0)));
    return result.getStatusCode().isBad() ? List.of() : whole(node, result);
  }

  List<ReferenceDescription> children(NodeId parent) throws PlcException {
    return whole(
        parent,
        await(
            client.browseAsync(browsing(parent, BrowseDirection.Forward, OBJECTS_AND_VARIABLES))));
  }

  /**
   * A node that the server will not browse has no children, and is put into {@code refused} with
   * the cause.
   */
  List<List<ReferenceDescription>> children(List<NodeId> parents, Map<NodeId, String> refused)
      throws PlcException {
    List<List<ReferenceDescription>> children = new ArrayList<>();
    for (List<NodeId> share : shares(parents, perBrowse)) {
      List<BrowseResult> results =
          await(
              client.browseAsync(
                  share.stream()
                      .map(
                          parent ->
                              browsing(parent, BrowseDirection.Forward, OBJECTS_AND_VARIABLES))
                      .toList()));
      List<Integer> again = new ArrayList<>();
      for (int i = 0; i < share.size(); i++) {
        // A server has few continuation points; they are free again once the others are read.
        boolean later =
            i >= results.size()
                || results.get(i).getStatusCode().value() == StatusCodes.Bad_NoContinuationPoints;
        if (later) {
          again.add(children.size());
        }
        boolean bad = !later && results.get(i).getStatusCode().isBad();
        if (bad) {
          refused.put(share.get(i), MiloCalls.name(results.get(i).getStatusCode()));
        }
        children.add(later || bad ? List.of() : whole(share.get(i), results.get(i)));
      }
      for (int parent : again) {
        children.set(parent, children(parents.get(parent)));
      }
    }
    return children;
  }

  List<List<ReferenceDescription>> children(List<NodeId> parents) throws PlcException {
    Map<NodeId, String> refused = new HashMap<>();
    List<List<ReferenceDescription>> children = children(parents, refused);
    for (NodeId parent : parents) {
      if (refused.containsKey(parent)) {
        throw cannotBrowse(parent, refused.get(parent));
      }
    }
    return children;
  }

  private static PlcException cannotBrowse(NodeId node, String cause) {
    return new PlcException(
        PlcException.Reason.REJECTED, "cannot browse " + node.toParseableString() + ": " + cause);
  }

  private static BrowseDescription browsing(NodeId node, BrowseDirection direction, int classes) {
    return new BrowseDescription(
        node,
        direction,
        NodeIds.HierarchicalReferences,
        true,
        uint(classes),
        uint(BrowseResultMask.All.getValue()));
  }

  private List<ReferenceDescription> whole(NodeId parent, BrowseResult first) throws PlcException {
    BrowseResult result = first;
    List<ReferenceDescription> children = new ArrayList<>();
    while (true) {
      if (result.getStatusCode().isBad() || children.size() > MAX_CHILDREN) {
        throw cannotBrowse(
            parent,
            result.getStatusCode().isBad()
                ? MiloCalls.name(result.getStatusCode())
                : "more than " + MAX_CHILDREN + " children");
      }
      Collections.addAll(
          children, requireNonNullElse(result.getReferences(), new ReferenceDescription[0]));
      if (result.getContinuationPoint().isNullOrEmpty()) {
        return children;
      }
      result =
          requireNonNull(
              await(client.browseNextAsync(false, List.of(result.getContinuationPoint())))
                  .getResults())[0];
    }
  }
}
