package org.archivar.connector.opcua;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.archivar.connector.api.PlcException;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseResultMask;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseResult;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;

/** The server's read and browse services, split to the number of nodes that it takes per call. */
final class Services {
  /** For a server that states no limit: keeps one message small. */
  private static final int OWN_LIMIT = 2_000;

  private static final int MAX_CHILDREN = 100_000;

  private final OpcUaClient client;
  private final long timeout;
  private int perRead = 1;
  private int perMonitorCall = OWN_LIMIT;

  Services(OpcUaClient client, long timeout) {
    this.client = client;
    this.timeout = timeout;
  }

  void learnLimits() throws PlcException {
    List<DataValue> limits =
        read(
            List.of(
                NodeIds.Server_ServerCapabilities_OperationLimits_MaxNodesPerRead,
                NodeIds.Server_ServerCapabilities_OperationLimits_MaxMonitoredItemsPerCall));
    perRead = limit(limits.get(0));
    perMonitorCall = limit(limits.get(1));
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
    return Calls.await(answer, timeout);
  }

  List<DataValue> read(List<NodeId> nodes) throws PlcException {
    List<DataValue> values = new ArrayList<>(nodes.size());
    for (int from = 0; from < nodes.size(); from += perRead) {
      values.addAll(
          await(
              client.readValuesAsync(
                  0,
                  TimestampsToReturn.Both,
                  nodes.subList(from, Math.min(nodes.size(), from + perRead)))));
    }
    if (values.size() != nodes.size()) {
      throw new PlcException(
          PlcException.Reason.REJECTED,
          "the server answered " + nodes.size() + " reads with " + values.size() + " values");
    }
    return values;
  }

  List<ReferenceDescription> children(NodeId parent) throws PlcException {
    BrowseResult result =
        await(
            client.browseAsync(
                new BrowseDescription(
                    parent,
                    BrowseDirection.Forward,
                    NodeIds.HierarchicalReferences,
                    true,
                    uint(NodeClass.Object.getValue() | NodeClass.Variable.getValue()),
                    uint(BrowseResultMask.All.getValue()))));
    List<ReferenceDescription> children = new ArrayList<>();
    while (true) {
      if (result.getStatusCode().isBad() || children.size() > MAX_CHILDREN) {
        throw new PlcException(
            PlcException.Reason.REJECTED,
            "cannot browse "
                + parent.toParseableString()
                + ": "
                + (result.getStatusCode().isBad()
                    ? Calls.name(result.getStatusCode())
                    : "more than " + MAX_CHILDREN + " children"));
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
