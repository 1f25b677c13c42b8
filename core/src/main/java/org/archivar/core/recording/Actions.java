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

/** Has an archive's actions at a start or an end carried out, and knows which are still waiting. */
final class Actions {
  private final String archive;
  private final ClusterRole duty;
  private final RecorderContext workplace;
  private final Queue<String> waiting = new ConcurrentLinkedQueue<>();

  Actions(String archive, ClusterRole duty, RecorderContext workplace) {
    this.archive = archive;
    this.duty = duty;
    this.workplace = workplace;
  }

  void run(String project, List<Action> actions, String event, long time, @Nullable Lot lot) {
    if (actions.isEmpty()) {
      return;
    }
    ObjectNode message =
        JsonNodeFactory.instance
            .objectNode()
            .put("event", event)
            .put("project", project)
            .put("archive", archive)
            .put("time", Times.format(time))
            .put("lot", lot == null ? null : lot.name())
            .put("lotId", lot == null ? null : lot.id())
            .put("lotStart", lot == null ? null : Times.format(lot.span().start()));
    ObjectNode attributes = message.putObject("attributes");
    (lot == null ? Map.<String, String>of() : lot.attributes()).forEach(attributes::put);
    String occasion =
        " of " + Times.format(time) + (lot == null ? "" : ", lot " + Refusal.quote(lot.name()));
    duty.act(
        time,
        event,
        () -> {
          for (int i = 0; i < actions.size(); i++) {
            queue(actions.get(i), "action " + (i + 1) + " at the " + event, occasion, message);
          }
        });
  }

  private void queue(Action action, String what, String occasion, ObjectNode message) {
    waiting.add(what + occasion);
    workplace.errand(
        archive,
        "actions",
        what,
        () -> {
          try {
            duty.record().flush();
            workplace.surroundings().perform("archive:" + archive, action, message);
          } finally {
            waiting.remove(what + occasion);
          }
        });
  }

  /** The server goes down. */
  void abandon() {
    waiting.forEach(
        what ->
            workplace
                .events()
                .raise(
                    Events.Severity.ERROR,
                    "action-failed",
                    archive,
                    "the server is going down before it has carried out " + what));
  }
}
