package org.archivar.demo;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.ManagedNamespaceWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.nodes.UaFolderNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.util.SubscriptionModel;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.OpcUaDataType;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;

/** The reactor's variables, named and placed as a CODESYS runtime publishes them. */
final class ReactorNamespace extends ManagedNamespaceWithLifecycle {
  private static final String DEVICE = "Archivar Demo PLC";
  static final float FIRST_RECIPE = 78;

  private final Reactor reactor;
  private final SubscriptionModel subscriptions;
  private final Map<String, UaVariableNode> nodes = new HashMap<>();
  private final UaVariableNode recipe;

  ReactorNamespace(OpcUaServer server, Reactor reactor) {
    super(server, "CODESYSSPV3/3S/IecVarAccess");
    this.reactor = reactor;
    subscriptions = new SubscriptionModel(server, this);
    getLifecycleManager().addLifecycle(subscriptions);
    NodeId folder = NodeIds.ObjectsFolder;
    for (String name : List.of("DeviceSet", DEVICE, "Resources", "Application", "Reactor")) {
      folder =
          add(
                  folder,
                  new UaFolderNode(
                      getNodeContext(),
                      newNodeId("|plc|" + name),
                      newQualifiedName(name),
                      LocalizedText.english(name)))
              .getNodeId();
    }
    NodeId parent = folder;
    reactor
        .signals()
        .forEach(
            (name, value) ->
                nodes.put(name, add(parent, variable(name, value, AccessLevel.READ_ONLY))));
    recipe = add(parent, variable("recipe", FIRST_RECIPE, AccessLevel.READ_WRITE));
  }

  private <N extends UaNode> N add(NodeId parent, N node) {
    getNodeManager().addNode(node);
    node.addReference(new Reference(node.getNodeId(), NodeIds.Organizes, parent.expanded(), false));
    return node;
  }

  private UaVariableNode variable(String name, Object value, Set<AccessLevel> access) {
    return new UaVariableNode.UaVariableNodeBuilder(getNodeContext())
        .setNodeId(newNodeId("|var|" + DEVICE + ".Application.Reactor." + name))
        .setBrowseName(newQualifiedName(name))
        .setDisplayName(LocalizedText.english(name))
        .setDataType(OpcUaDataType.fromBackingClass(value.getClass()).getNodeId())
        .setTypeDefinition(NodeIds.BaseDataVariableType)
        .setAccessLevel(access)
        .setUserAccessLevel(access)
        .setValue(new DataValue(new Variant(value)))
        .build();
  }

  /** Runs one cycle of the PLC. */
  void scan(double seconds) {
    reactor.step(
        seconds,
        recipe.getValue().value().value() instanceof Float set && Float.isFinite(set)
            ? set
            : FIRST_RECIPE);
    DateTime now = DateTime.now();
    reactor
        .signals()
        .forEach(
            (name, value) ->
                requireNonNull(nodes.get(name))
                    .setValue(new DataValue(new Variant(value), StatusCode.GOOD, now)));
  }

  @Override
  public void onDataItemsCreated(List<DataItem> items) {
    subscriptions.onDataItemsCreated(items);
  }

  @Override
  public void onDataItemsModified(List<DataItem> items) {
    subscriptions.onDataItemsModified(items);
  }

  @Override
  public void onDataItemsDeleted(List<DataItem> items) {
    subscriptions.onDataItemsDeleted(items);
  }

  @Override
  public void onMonitoringModeChanged(List<MonitoredItem> items) {
    subscriptions.onMonitoringModeChanged(items);
  }
}
