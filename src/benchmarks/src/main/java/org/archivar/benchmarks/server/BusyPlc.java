package org.archivar.benchmarks.server;

import java.util.HashSet;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.milo.opcua.sdk.server.ManagedNamespaceWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;

/** REAL nodes that all change in every scan, each to a value from which the scan can be told. */
final class BusyPlc extends ManagedNamespaceWithLifecycle {
  static final String NAMESPACE = "urn:archivar:busy";

  /** The node after the last variable holds the number of the lot. */
  static final int SCANS_PER_LOT = 30;

  private final int variables;
  private final List<DataItem> items = new CopyOnWriteArrayList<>();

  BusyPlc(OpcUaServer server, int variables) {
    super(server, NAMESPACE);
    this.variables = variables;
    for (int variable = 0; variable <= variables; variable++) {
      getNodeManager()
          .addNode(
              new UaVariableNode.UaVariableNodeBuilder(getNodeContext())
                  .setNodeId(newNodeId(variable))
                  .setBrowseName(newQualifiedName("v" + variable))
                  .setDisplayName(LocalizedText.NULL_VALUE)
                  .setDataType(variable < variables ? NodeIds.Float : NodeIds.Int32)
                  .setMinimumSamplingInterval(0.0)
                  .build());
    }
  }

  /** The scan's number, and noise behind the decimal point. */
  static float value(int variable, int scan) {
    return (scan * 10 + Math.floorMod(((variable * 7919 + scan) * 0x9E3779B1) >> 8, 10)) / 10f;
  }

  int watched() {
    return items.size();
  }

  void scan(int number, DateTime now) {
    for (DataItem item : items) {
      int variable = ((Number) item.getReadValueId().getNodeId().getIdentifier()).intValue();
      item.setValue(
          new DataValue(
              variable < variables
                  ? new Variant(value(variable, number))
                  : new Variant(number / SCANS_PER_LOT),
              StatusCode.GOOD,
              now,
              now));
    }
  }

  @Override
  public void onDataItemsCreated(List<DataItem> created) {
    items.addAll(created);
  }

  @Override
  public void onDataItemsDeleted(List<DataItem> deleted) {
    items.removeAll(new HashSet<>(deleted));
  }

  @Override
  public void onDataItemsModified(List<DataItem> modified) {}

  @Override
  public void onMonitoringModeChanged(List<MonitoredItem> changed) {}
}
