package org.archivar.connector.opcua;

import static java.util.Objects.requireNonNullElse;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.archivar.connector.api.Point;
import org.archivar.connector.driver.Readings;
import org.archivar.connector.driver.Session;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.DataChangeNotification;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemNotification;
import org.eclipse.milo.opcua.stack.core.types.structured.NotificationMessage;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.StatusChangeNotification;
import org.eclipse.milo.opcua.stack.core.types.structured.SubscriptionAcknowledgement;
import org.jspecify.annotations.Nullable;

/**
 * Fetches a subscription's messages, one request at a time. Milo's own loop is not used: it hides
 * which messages belong together, and with several requests under way it can deliver one twice. Any
 * doubt that the subscription is alive and complete ends the session.
 */
final class PublishLoop {
  private static final int MOST_HELD_BACK = 200_000;

  private final OpcUaClient client;
  private final UInteger subscription;
  private final long patience;
  private final Map<Integer, Point> points;
  private final Session.Inbox inbox;
  private Readings readings = new Readings(0);
  private long expected = 1;

  PublishLoop(
      OpcUaClient client,
      UInteger subscription,
      long patience,
      Map<Integer, Point> points,
      Session.Inbox inbox) {
    this.client = client;
    this.subscription = subscription;
    this.patience = patience;
    this.points = points;
    this.inbox = inbox;
  }

  /** Asks for the next message, and acknowledges the last. */
  void next(@Nullable UInteger received) {
    SubscriptionAcknowledgement[] acknowledged =
        Stream.ofNullable(received)
            .map(number -> new SubscriptionAcknowledgement(subscription, number))
            .toArray(SubscriptionAcknowledgement[]::new);
    var unused =
        client
            .getSessionAsync()
            .thenCompose(
                session ->
                    client.sendRequestAsync(
                        new PublishRequest(
                            client.newRequestHeader(
                                session.getAuthenticationToken(), uint(patience)),
                            acknowledged)))
            .thenAcceptAsync(
                response -> take((PublishResponse) response),
                client.getTransport().getConfig().getExecutor())
            .exceptionally(
                failure -> {
                  end("the subscription has failed: " + MiloCalls.explain(failure).getMessage());
                  return null;
                });
  }

  private void take(PublishResponse response) {
    NotificationMessage message = response.getNotificationMessage();
    ExtensionObject[] notifications =
        requireNonNullElse(message.getNotificationData(), new ExtensionObject[0]);
    // A keep-alive has the number of the next real message.
    if (notifications.length > 0 && message.getSequenceNumber().longValue() != expected) {
      end("a message of the subscription is missing");
      return;
    }
    for (ExtensionObject encoded : notifications) {
      Object notification = encoded.decode(client.getStaticEncodingContext());
      if (notification instanceof StatusChangeNotification change) {
        end("the server ended the subscription: " + MiloCalls.name(change.getStatus()));
        return;
      }
      if (notification instanceof DataChangeNotification changes) {
        add(requireNonNullElse(changes.getMonitoredItems(), new MonitoredItemNotification[0]));
      }
    }
    // A server splits a message that is too large by variable, which separates values of the same
    // time.
    if (!Objects.equals(response.getMoreNotifications(), true)
        || readings.values().size() > MOST_HELD_BACK) {
      deliver();
    }
    expected = notifications.length == 0 ? expected : expected % UInteger.MAX_VALUE + 1;
    next(notifications.length == 0 ? null : message.getSequenceNumber());
  }

  private void add(MonitoredItemNotification[] changes) {
    for (MonitoredItemNotification change : changes) {
      Point point = points.get(change.getClientHandle().intValue());
      if (point != null) {
        OpcUaValues.add(readings, point, change.getValue());
      }
    }
  }

  private void deliver() {
    Readings complete = readings;
    readings = new Readings(0);
    inbox.accept(complete);
  }

  private void end(String cause) {
    try {
      deliver();
    } finally {
      inbox.lost(cause);
    }
  }
}
