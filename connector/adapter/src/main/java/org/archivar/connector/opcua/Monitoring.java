package org.archivar.connector.opcua;

import static java.util.Objects.requireNonNull;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.Point;
import org.archivar.connector.driver.Readings;
import org.archivar.connector.driver.Session;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.subscriptions.MonitoredItemServiceOperationResult;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.DataChangeTrigger;
import org.eclipse.milo.opcua.stack.core.types.structured.DataChangeFilter;

/** A session's subscription. Any doubt that it is alive ends the session. */
final class Monitoring implements OpcUaSubscription.SubscriptionListener {
  /** Deep enough for every change between two publishes; the server lowers it to what it can do. */
  private static final int QUEUE_SIZE = 10_000;

  private final OpcUaSubscription subscription;
  private final Services services;
  private final OpcUaOptions options;
  private final Session.Inbox inbox;
  private final Map<Integer, OpcUaMonitoredItem> items = new HashMap<>();

  Monitoring(
      OpcUaClient client,
      Services services,
      OpcUaOptions options,
      long timeout,
      Session.Inbox inbox)
      throws PlcException {
    this.services = services;
    this.options = options;
    this.inbox = inbox;
    subscription = new OpcUaSubscription(client, (double) options.publishInterval().toMillis());
    subscription.setTargetKeepAliveInterval((double) timeout);
    subscription.setMaxNotificationsPerPublish(uint(20_000));
    subscription.setMaxMonitoredItemsPerCall(uint(services.perMonitorCall()));
    subscription.setSubscriptionListener(this);
    services.await(subscription.createAsync());
  }

  void watch(Map<Point, NodeId> nodes) throws PlcException {
    Readings refused = new Readings(0);
    for (List<Point> share : shares(List.copyOf(nodes.keySet()))) {
      share.forEach(
          point -> subscription.addMonitoredItem(item(point, requireNonNull(nodes.get(point)))));
      for (MonitoredItemServiceOperationResult result :
          call(
              () ->
                  Stream.concat(
                          subscription.modifyMonitoredItems().stream(),
                          subscription.createMonitoredItems().stream())
                      .toList())) {
        StatusCode status = result.operationResult().orElse(result.serviceResult());
        if (status.isBad()) {
          Point point = pointOf(result.monitoredItem());
          subscription.removeMonitoredItem(items.remove(point.handle()));
          refused.fault(point, Calls.name(status));
        }
      }
    }
    inbox.accept(refused);
  }

  private OpcUaMonitoredItem item(Point point, NodeId node) {
    OpcUaMonitoredItem known = items.get(point.handle());
    OpcUaMonitoredItem item = known != null ? known : OpcUaMonitoredItem.newDataItem(node);
    item.setSamplingInterval((double) options.samplingInterval().toMillis());
    item.setQueueSize(uint(QUEUE_SIZE));
    item.setUserObject(point);
    if (point.onTimestamp() || known != null) {
      item.setFilter(
          new DataChangeFilter(
              point.onTimestamp()
                  ? DataChangeTrigger.StatusValueTimestamp
                  : DataChangeTrigger.StatusValue,
              uint(0),
              0.0));
    }
    items.put(point.handle(), item);
    return item;
  }

  void unwatch(List<Point> points) throws PlcException {
    for (List<Point> share : shares(points)) {
      share.stream()
          .map(Point::handle)
          .map(items::remove)
          .filter(Objects::nonNull)
          .forEach(subscription::removeMonitoredItem);
      call(subscription::deleteMonitoredItems);
    }
  }

  /** One request at a time, so that the timeout holds for each and not for all. */
  private List<List<Point>> shares(List<Point> points) {
    int size = services.perMonitorCall();
    return IntStream.iterate(0, from -> from < points.size(), from -> from + size)
        .mapToObj(from -> points.subList(from, Math.min(points.size(), from + size)))
        .toList();
  }

  private <T> T call(Supplier<T> blocking) throws PlcException {
    try {
      return services.await(
          CompletableFuture.supplyAsync(
              blocking, subscription.getClient().getTransport().getConfig().getExecutor()));
    } catch (PlcException e) {
      // Nobody knows now which items the server has, so this subscription cannot be used again.
      throw new PlcException(PlcException.Reason.UNREACHABLE, String.valueOf(e.getMessage()));
    }
  }

  private static Point pointOf(OpcUaMonitoredItem item) {
    return (Point) item.getUserObject().orElseThrow();
  }

  @Override
  public void onDataReceived(
      OpcUaSubscription source, List<OpcUaMonitoredItem> changed, List<DataValue> values) {
    Readings readings = new Readings(values.size());
    for (int i = 0; i < values.size(); i++) {
      Values.add(readings, pointOf(changed.get(i)), values.get(i));
    }
    inbox.accept(readings);
  }

  @Override
  public void onNotificationDataLost(OpcUaSubscription source) {
    inbox.lost("the server could not repeat lost notifications");
  }

  @Override
  public void onWatchdogTimerElapsed(OpcUaSubscription source) {
    inbox.lost("the subscription has gone silent");
  }

  @Override
  public void onStatusChanged(OpcUaSubscription source, StatusCode status) {
    inbox.lost("the server ended the subscription: " + Calls.name(status));
  }

  @Override
  public void onTransferFailed(OpcUaSubscription source, StatusCode status) {
    inbox.lost("the subscription is gone: " + Calls.name(status));
  }
}
