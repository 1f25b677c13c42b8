package org.archivar.ejb.plant;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.archivar.core.base.Events;
import org.archivar.core.model.Action;
import org.archivar.ejb.catalogue.EventLog;

/** Posts signed messages, again and again for some minutes until the receiver takes them. */
@ApplicationScoped
public class Webhooks {
  private static final int ATTEMPTS = 9;
  private static final int TIMEOUT_MILLIS = 10_000;

  @Resource private ManagedExecutorService executor;
  @Resource private ManagedScheduledExecutorService scheduler;
  @Inject private EventLog events;

  /** By the id of their message, those that the receiver has not taken yet. */
  private final Map<String, Call> pending = new ConcurrentHashMap<>();

  private record Call(Action.Webhook webhook, ObjectNode message) {}

  /** Returns at once. The message gets an id, by which the receiver can tell a repeat. */
  void post(Action.Webhook webhook, ObjectNode message) {
    String id = UUID.randomUUID().toString();
    ObjectNode identified = message.deepCopy().put("id", id);
    pending.put(id, new Call(webhook, identified));
    executor.execute(() -> attempt(webhook, identified, 1));
  }

  /** The server goes down. The event has the message, so that it can be handed over by hand. */
  void abandon() {
    pending
        .values()
        .forEach(
            call ->
                events.raise(
                    Events.Severity.ERROR,
                    "action-failed",
                    call.message.path("archive").asText(),
                    call.webhook
                        + " is given up, since the server is going down; it has not taken "
                        + call.message));
    pending.clear();
  }

  private void attempt(Action.Webhook webhook, ObjectNode message, int number) {
    String id = message.path("id").asText();
    if (!pending.containsKey(id)) {
      return;
    }
    try {
      send(webhook, message.toString().getBytes(UTF_8));
      pending.remove(id);
    } catch (IOException | GeneralSecurityException e) {
      if (number == 1 || number == ATTEMPTS) {
        events.raise(
            number == 1 ? Events.Severity.WARNING : Events.Severity.ERROR,
            "action-failed",
            message.path("archive").asText(),
            webhook
                + " failed: "
                + e.getMessage()
                + (number == 1 ? "; trying again" : "; giving up"));
      }
      if (number < ATTEMPTS) {
        // Not on the scheduler's own thread, which also syncs the journals.
        var unused =
            scheduler.schedule(
                () -> executor.execute(() -> attempt(webhook, message, number + 1)),
                1L << (number - 1),
                TimeUnit.SECONDS);
      } else {
        pending.remove(id);
      }
    }
  }

  /** With the plain client, which leaves no thread behind at an undeploy. */
  private static void send(Action.Webhook webhook, byte[] body)
      throws IOException, GeneralSecurityException {
    Mac hmac = Mac.getInstance("HmacSHA256");
    hmac.init(new SecretKeySpec(webhook.secret().getBytes(UTF_8), hmac.getAlgorithm()));
    HttpURLConnection connection = (HttpURLConnection) webhook.url().toURL().openConnection();
    try {
      connection.setConnectTimeout(TIMEOUT_MILLIS);
      connection.setReadTimeout(TIMEOUT_MILLIS);
      connection.setInstanceFollowRedirects(false);
      connection.setDoOutput(true);
      connection.setRequestProperty("Content-Type", "application/json");
      connection.setRequestProperty(
          "Archivar-Signature", "sha256=" + HexFormat.of().formatHex(hmac.doFinal(body)));
      try (OutputStream out = connection.getOutputStream()) {
        out.write(body);
      }
      if (connection.getResponseCode() / 100 != 2) {
        throw new IOException("status " + connection.getResponseCode());
      }
    } finally {
      connection.disconnect();
    }
  }
}
