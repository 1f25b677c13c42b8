package org.archivar.core.recording;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Action;
import org.archivar.core.sample.Lot;
import org.jspecify.annotations.Nullable;

/** Submits an archive's {@code onStart} and {@code onEnd} actions, and knows which still wait. */
final class ActionQueue {
  private final CurrentSettings settings;
  private final ClusterRole role;
  private final RecorderContext context;

  /** Describes each action that has not ended. The background tasks remove from it. */
  private final Queue<String> waiting = new ConcurrentLinkedQueue<>();

  ActionQueue(CurrentSettings settings, ClusterRole role, RecorderContext context) {
    this.settings = settings;
    this.role = role;
    this.context = context;
  }

  private String archive() {
    return settings.archive().id();
  }

  /** The actions run in their order, each after the samples so far have been flushed. */
  void submit(List<Action> actions, String event, long time, @Nullable Lot lot) {
    if (actions.isEmpty()) {
      return;
    }
    ObjectNode message = message(event, time, lot);
    String occasion =
        " of " + Times.format(time) + (lot == null ? "" : ", lot " + Refusal.quote(lot.name()));
    role.runActions(
        time,
        event,
        () -> {
          for (int i = 0; i < actions.size(); i++) {
            submit(actions.get(i), "action " + (i + 1) + " at the " + event, occasion, message);
          }
        });
  }

  private ObjectNode message(String event, long time, @Nullable Lot lot) {
    ObjectNode message =
        JsonNodeFactory.instance
            .objectNode()
            .put("event", event)
            .put("project", settings.project())
            .put("archive", archive())
            .put("time", Times.format(time))
            .put("lot", lot == null ? null : lot.name())
            .put("lotId", lot == null ? null : lot.id())
            .put("lotStart", lot == null ? null : Times.format(lot.span().start()));
    ObjectNode attributes = message.putObject("attributes");
    (lot == null ? Map.<String, String>of() : lot.attributes()).forEach(attributes::put);
    return message;
  }

  private void submit(Action action, String what, String occasion, ObjectNode message) {
    waiting.add(what + occasion);
    context.submit(
        archive(),
        "actions",
        what,
        () -> {
          try {
            role.archiveStore().flush();
            context.actions().perform("archive:" + archive(), action, message);
          } finally {
            waiting.remove(what + occasion);
          }
        });
  }

  /** The server goes down: raises an event for each action that is still waiting. */
  void abandon() {
    waiting.forEach(
        what ->
            context
                .events()
                .raise(
                    Events.Severity.ERROR,
                    "action-failed",
                    archive(),
                    "the server is going down before it has carried out " + what));
  }
}
