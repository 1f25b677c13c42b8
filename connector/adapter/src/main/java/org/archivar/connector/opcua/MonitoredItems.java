package org.archivar.connector.opcua;

import static java.util.Objects.requireNonNull;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.Point;
import org.archivar.connector.driver.Readings;
import org.archivar.connector.driver.Session;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.DataChangeTrigger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MonitoringMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSubscriptionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.DataChangeFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateResult;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemModifyRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemModifyResult;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoringParameters;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;

/** A session's subscription, and the items in it. */
final class MonitoredItems {
  private static final int NOTIFICATIONS_PER_MESSAGE = 20_000;

  private final OpcUaClient client;
  private final BatchedServices services;
  private final OpcUaOptions options;
  private final Session.Inbox inbox;
  private final UInteger subscription;

  /**
   * This map and the next are keyed by the point's handle, which is also the item's client handle.
   */
  private final Map<Integer, Point> points = new ConcurrentHashMap<>();

  private final Map<Integer, UInteger> items = new HashMap<>();

  MonitoredItems(
      OpcUaClient client,
      BatchedServices services,
      OpcUaOptions options,
      long timeout,
      Session.Inbox inbox)
      throws PlcException {
    this.client = client;
    this.services = services;
    this.options = options;
    this.inbox = inbox;
    long interval = Math.max(1, options.publishInterval().toMillis());
    long keepAlive = Math.max(1, timeout / interval);
    CreateSubscriptionResponse created =
        services.await(
            client.createSubscriptionAsync(
                (double) interval,
                uint(Math.max(3 * keepAlive, 60_000 / interval)),
                uint(keepAlive),
                uint(NOTIFICATIONS_PER_MESSAGE),
                true,
                UByte.MIN));
    subscription = created.getSubscriptionId();
    long silence =
        (long)
            (created.getRevisedPublishingInterval()
                * (created.getRevisedMaxKeepAliveCount().longValue() + 1));
    new PublishLoop(client, subscription, silence + timeout, points, inbox).next(null);
  }

  void watch(Map<Point, NodeId> nodes) throws PlcException {
    Readings refused = new Readings(0);
    nodes.keySet().forEach(point -> points.put(point.handle(), point));
    Map<Boolean, List<Point>> known =
        nodes.keySet().stream()
            .collect(Collectors.partitioningBy(point -> items.containsKey(point.handle())));
    for (List<Point> share : shares(known.getOrDefault(true, List.of()))) {
      MonitoredItemModifyResult[] results =
          requireNonNull(
              call(client.modifyMonitoredItemsAsync(
                      subscription,
                      TimestampsToReturn.Both,
                      share.stream()
                          .map(
                              point ->
                                  new MonitoredItemModifyRequest(
                                      items.get(point.handle()), parameters(point)))
                          .toList()))
                  .getResults());
      IntStream.range(0, share.size())
          .filter(i -> results[i].getStatusCode().isBad())
          .forEach(i -> refused.fault(share.get(i), MiloCalls.name(results[i].getStatusCode())));
    }
    for (List<Point> share : shares(known.getOrDefault(false, List.of()))) {
      MonitoredItemCreateResult[] results =
          requireNonNull(
              call(client.createMonitoredItemsAsync(
                      subscription,
                      TimestampsToReturn.Both,
                      share.stream()
                          .map(
                              point ->
                                  new MonitoredItemCreateRequest(
                                      new ReadValueId(
                                          nodes.get(point),
                                          AttributeId.Value.uid(),
                                          null,
                                          QualifiedName.NULL_VALUE),
                                      MonitoringMode.Reporting,
                                      parameters(point)))
                          .toList()))
                  .getResults());
      for (int i = 0; i < share.size(); i++) {
        if (results[i].getStatusCode().isBad()) {
          refused.fault(share.get(i), MiloCalls.name(results[i].getStatusCode()));
        } else {
          items.put(share.get(i).handle(), results[i].getMonitoredItemId());
        }
      }
    }
    inbox.accept(refused);
  }

  private MonitoringParameters parameters(Point point) {
    ExtensionObject filter =
        point.onTimestamp()
            ? ExtensionObject.encode(
                client.getStaticEncodingContext(),
                new DataChangeFilter(DataChangeTrigger.StatusValueTimestamp, uint(0), 0.0))
            : null;
    return new MonitoringParameters(
        uint(point.handle()),
        (double) options.samplingInterval().toMillis(),
        filter,
        uint(options.queueSize()),
        true);
  }

  void unwatch(List<Point> dropped) throws PlcException {
    dropped.forEach(point -> points.remove(point.handle()));
    for (List<UInteger> share :
        shares(
            dropped.stream()
                .map(point -> items.remove(point.handle()))
                .filter(Objects::nonNull)
                .toList())) {
      call(client.deleteMonitoredItemsAsync(subscription, share));
    }
  }

  private <T> List<List<T>> shares(List<T> all) {
    return BatchedServices.shares(all, services.perMonitorCall());
  }

  private <T> T call(CompletionStage<T> answer) throws PlcException {
    try {
      return services.await(answer);
    } catch (PlcException e) {
      // Nobody knows now which items the server has, so this subscription cannot be used again.
      throw new PlcException(PlcException.Reason.UNREACHABLE, String.valueOf(e.getMessage()));
    }
  }
}
