package org.archivar.core.plant;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.archivar.core.base.Events;
import org.archivar.core.model.Action;
import org.archivar.core.tasks.RecurringTasks;
import org.jspecify.annotations.Nullable;

/** Posts signed messages, again and again for some minutes until the receiver takes them. */
public final class Webhooks {
  private static final int ATTEMPTS = 9;

  /** Makes one HTTP call. */
  @FunctionalInterface
  public interface Sender {
    /** Fails unless the receiver answers with success. */
    void post(URI url, String signature, byte[] json) throws IOException;
  }

  private record Pending(Action.Webhook webhook, ObjectNode message) {}

  private final Sender sender;
  private final Executor executor;
  private final RecurringTasks.Timer timer;
  private final Events events;

  /** The messages that their receivers have not taken yet, by their ids. */
  private final Map<String, Pending> pending = new ConcurrentHashMap<>();

  public Webhooks(Sender sender, Executor executor, RecurringTasks.Timer timer, Events events) {
    this.sender = sender;
    this.executor = executor;
    this.timer = timer;
    this.events = events;
  }

  /** Returns at once. The message gets an id, by which the receiver can tell a repeat. */
  public void post(Action.Webhook webhook, ObjectNode message) {
    String id = UUID.randomUUID().toString();
    pending.put(id, new Pending(webhook, message.deepCopy().put("id", id)));
    submit(id, 1);
  }

  /**
   * Gives up all messages at shutdown. Each event holds its message, so that it can be handed over
   * by hand.
   */
  public void abandon() {
    for (Pending call : pending.values()) {
      raise(
          Events.Severity.ERROR,
          call,
          " is given up, since the server is going down; it has not taken " + call.message);
    }
    pending.clear();
  }

  /** Attempts run on the executor, since the timer's thread also syncs the journals. */
  private void submit(String id, int attempt) {
    try {
      executor.execute(() -> send(id, attempt));
    } catch (RejectedExecutionException e) {
      failed(id, attempt, "the server has no thread for it");
    }
  }

  private void send(String id, int attempt) {
    Pending call = pending.get(id);
    if (call == null) {
      return;
    }
    try {
      byte[] body = call.message.toString().getBytes(UTF_8);
      Mac hmac = Mac.getInstance("HmacSHA256");
      hmac.init(new SecretKeySpec(call.webhook.secret().getBytes(UTF_8), hmac.getAlgorithm()));
      sender.post(
          call.webhook.url(), "sha256=" + HexFormat.of().formatHex(hmac.doFinal(body)), body);
      pending.remove(id);
    } catch (IOException | GeneralSecurityException | RuntimeException e) {
      failed(id, attempt, e.getMessage());
    }
  }

  private void failed(String id, int attempt, @Nullable String cause) {
    Pending call = pending.get(id);
    if (call == null) {
      return;
    }
    if (attempt == ATTEMPTS) {
      pending.remove(id);
      raise(Events.Severity.ERROR, call, " failed: " + cause + "; giving up");
      return;
    }
    if (attempt == 1) {
      raise(Events.Severity.WARNING, call, " failed: " + cause + "; trying again");
    }
    timer.schedule(() -> submit(id, attempt + 1), 1000L << (attempt - 1));
  }

  private void raise(Events.Severity severity, Pending call, String what) {
    events.raise(
        severity, "action-failed", call.message.path("archive").asText(), call.webhook + what);
  }
}
