package org.archivar.ejb.plant;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.archivar.core.backup.UnstoredSamples;
import org.archivar.core.base.Events;
import org.archivar.core.model.Action;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.model.Variable;
import org.archivar.core.offload.SqlTarget;
import org.archivar.core.recording.PlcBlock;
import org.archivar.core.recording.RecordingHost;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Value;
import org.archivar.ejb.catalogue.AuditEntry;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.catalogue.EventLog;
import org.archivar.ejb.sql.Databases;
import org.jspecify.annotations.Nullable;

/**
 * Does for the historian what takes time: handshakes with PLCs, actions, and notes in the
 * catalogue.
 */
@ApplicationScoped
public class Errands implements RecordingHost {
  private static final Logger LOG = System.getLogger(Errands.class.getName());
  private static final int MAX_WAITING = 10_000;

  @Resource private ManagedExecutorService executor;
  @Inject private Plant plant;
  @Inject private Plcs plcs;
  @Inject private PlcAccess access;
  @Inject private Catalogue catalogue;
  @Inject private EventLog events;
  @Inject private Webhooks webhooks;
  @Inject private Databases databases;
  @Inject private SavedExports exports;

  /** A lane is here while it has errands; the first of them may be running. */
  private final Map<String, Deque<Runnable>> lanes = new HashMap<>();

  private boolean open;

  /** Errands wait until the historian is there for them. */
  synchronized void open() {
    open = true;
    lanes.keySet().forEach(this::start);
  }

  synchronized void close() {
    open = false;
    webhooks.abandon();
  }

  @Override
  public synchronized void later(String lane, Runnable errand) {
    Deque<Runnable> waiting = lanes.computeIfAbsent(lane, name -> new ArrayDeque<>());
    if (waiting.size() == MAX_WAITING) {
      events.raise(
          Events.Severity.ERROR,
          "action-failed",
          "server",
          MAX_WAITING + " errands of " + lane + " are waiting; a further one is dropped");
      return;
    }
    waiting.add(errand);
    if (open && waiting.size() == 1) {
      start(lane);
    }
  }

  public synchronized int waiting() {
    return lanes.values().stream().mapToInt(Deque::size).sum();
  }

  private void start(String lane) {
    Deque<Runnable> waiting = requireNonNull(lanes.get(lane));
    Runnable first = waiting.element();
    executor.execute(
        () -> {
          for (Runnable errand = first; errand != null; errand = next(lane, waiting)) {
            try {
              errand.run();
            } catch (RuntimeException e) {
              LOG.log(Level.ERROR, "An errand of " + lane + " failed", e);
            }
          }
        });
  }

  private synchronized @Nullable Runnable next(String lane, Deque<Runnable> waiting) {
    waiting.remove();
    if (waiting.isEmpty()) {
      lanes.remove(lane);
    }
    return open ? waiting.peek() : null;
  }

  @Override
  public List<Sample> read(List<Variable> variables) {
    return access.read(variables);
  }

  @Override
  public PlcBlock readBlock(Variable trigger) {
    return plcs.readBlock(
        requireNonNull(trigger.source()),
        System.currentTimeMillis() + plant.historian().configuration().maxFuture().toMillis());
  }

  @Override
  public String keepAside(String archive, byte[] block) {
    try {
      return RejectedBlocks.keep(archive, block);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String setAside(String archive, byte[] samples) {
    try {
      return new UnstoredSamples(DataFolder.root())
          .keep(archive, System.currentTimeMillis(), samples);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void reset(Variable flag) {
    if (flag.source() == null) {
      plant.set(Map.of(flag, Value.of(0)));
    } else {
      access.reset(flag.source());
    }
  }

  @Override
  public void perform(String actor, Action action, ObjectNode message) {
    if (action instanceof Action.Write write && write.variable().source() == null) {
      plant.set(Map.of(write.variable(), write.value()));
    } else if (action instanceof Action.Write write) {
      access.write(actor, write.variable(), write.value());
    } else if (action instanceof Action.Switch other) {
      plant.switchArchive(
          actor,
          other.start(),
          other.archive(),
          historian ->
              other.start()
                  ? historian.start(other.archive(), null, Map.of())
                  : historian.stop(other.archive()));
    } else if (action instanceof Action.RunExport export) {
      exports.runAt(export.name(), message);
    } else if (action instanceof Action.Webhook webhook) {
      webhooks.post(webhook, message);
    }
  }

  @Override
  public void switched(String actor, String archive, boolean running) {
    plant.switchArchive(actor, running, archive, historian -> true);
  }

  @Override
  public void audit(String actor, String action, String archive, @Nullable JsonNode what) {
    catalogue.write(new AuditEntry(actor, action, archive, what, null)::append);
  }

  @Override
  public SqlTarget database(RetentionPolicy.Sql target, String archive) {
    return databases.archive(target, archive, () -> plant.document().configuration());
  }
}
