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
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.archivar.core.Events;
import org.archivar.core.config.Action;
import org.archivar.ejb.catalogue.EventLog;

/** Posts signed messages, again and again for some minutes until the receiver takes them. */
@ApplicationScoped
public class Webhooks {
  private static final int ATTEMPTS = 9;
  private static final int TIMEOUT_MILLIS = 10_000;

  @Resource private ManagedExecutorService executor;
  @Resource private ManagedScheduledExecutorService scheduler;
  @Inject private EventLog events;

  /** Returns at once. The message gets an id, by which the receiver can tell a repeat. */
  void post(Action.Webhook webhook, ObjectNode message) {
    ObjectNode identified = message.deepCopy().put("id", UUID.randomUUID().toString());
    executor.execute(() -> attempt(webhook, identified, 1));
  }

  private void attempt(Action.Webhook webhook, ObjectNode message, int number) {
    try {
      send(webhook, message.toString().getBytes(UTF_8));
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
