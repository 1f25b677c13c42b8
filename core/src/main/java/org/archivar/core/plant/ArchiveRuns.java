package org.archivar.core.plant;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.archivar.core.base.Refusal;
import org.archivar.core.catalogue.AuditEntry;
import org.archivar.core.catalogue.AuditTrail;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.catalogue.Run;
import org.archivar.core.catalogue.SharedState;
import org.archivar.core.engine.ArchiveControl;
import org.archivar.core.recording.ArchiveState;
import org.archivar.core.sample.Lot;
import org.jspecify.annotations.Nullable;

/**
 * Starts and stops archives, keeps in the catalogue which of them run, and audits each start and
 * stop.
 */
public final class ArchiveRuns {
  private final Plant plant;
  private final Catalogue catalogue;
  private final AuditTrail audit;
  private final Object changeLock;

  /** Starts and stops that have happened, and that the catalogue could not yet take. */
  @GuardedBy("changeLock")
  private final List<AuditEntry> unsaved = new ArrayList<>();

  /** When each run began, as the catalogue had it when it was last read or written. */
  @GuardedBy("changeLock")
  private Map<String, Long> saved = Map.of();

  public ArchiveRuns(Plant plant, Catalogue catalogue, AuditTrail audit) {
    this.plant = plant;
    this.catalogue = catalogue;
    this.audit = audit;
    changeLock = plant.changeLock();
  }

  /** When the run began, for each archive that was running before the server went down. */
  public Map<String, Long> load() {
    synchronized (changeLock) {
      saved = stored();
      return saved;
    }
  }

  /** Audits and saves the runs that the start of the server has begun. */
  public void saveAfterBoot() {
    synchronized (changeLock) {
      Map<String, Long> resumed = saved;
      auditAutoStarts(
          "server", state -> !Objects.equals(state.since(), resumed.get(state.archive().id())));
      save();
    }
  }

  /** Carries the command out on this node, and returns when its effect is durable. */
  public ArchiveState execute(String actor, ArchiveCommand command) {
    String id = command.archive();
    ArchiveState switched = null;
    switch (command.kind()) {
      case START -> switched = start(actor, id, command.lot(), command.attributes());
      case STOP -> switched = stop(actor, id);
      case ROLLOVER -> archives().rollover(id);
      case SAMPLE -> archives().sample(id);
      case SET_LOT_ATTRIBUTES -> archives().setLotAttributes(id, command.attributes());
    }
    archives().confirm(id);
    if (command.kind() == ArchiveCommand.Kind.STOP
        || command.kind() == ArchiveCommand.Kind.ROLLOVER) {
      archives().fileClosed(id);
    }
    return switched != null ? switched : archives().state(id);
  }

  public ArchiveState start(
      String actor, String id, @Nullable String lot, Map<String, String> attributes) {
    return switchArchive(actor, true, id, () -> archives().start(id, lot, attributes));
  }

  public ArchiveState stop(String actor, String id) {
    return switchArchive(actor, false, id, () -> archives().stop(id));
  }

  /** Audits and saves a start or stop that a variable of the plant has already made. */
  public void saveSwitch(String actor, String id, boolean running) {
    switchArchive(actor, running, id, () -> true);
  }

  /** The change tells whether the archive was in the other state before. */
  private ArchiveState switchArchive(
      String actor, boolean start, String id, BooleanSupplier change) {
    synchronized (changeLock) {
      Lot lotBefore = archives().state(id).lot();
      boolean changed = change.getAsBoolean();
      ArchiveState state = archives().state(id);
      // The journal first: a run in the catalogue must never be without its lot.
      plant.historian().housekeeping().flush();
      if (changed) {
        auditSwitch(actor, start, id, lotBefore, state.lot());
      }
      // Also when nothing changed: this may be the retry of a call that the disk had failed.
      try {
        save();
      } catch (Refusal refusal) {
        throw refusal.at(
            "archive "
                + id
                + " is "
                + (state.isRunning() ? "running" : "stopped")
                + ", but that is not yet saved");
      }
      return state;
    }
  }

  /**
   * Audits the starts and stops that a new configuration has caused. They are written by {@link
   * #save}.
   */
  void auditConfiguration(String actor, List<ArchiveState> before) {
    synchronized (changeLock) {
      Set<String> ran = runsOf(before).keySet();
      auditAutoStarts(actor, state -> !ran.contains(state.archive().id()));
      for (ArchiveState state : before) {
        if (state.isRunning()
            && !plant.configuration().archives().containsKey(state.archive().id())) {
          auditSwitch(actor, false, state.archive().id(), state.lot(), null);
        }
      }
    }
  }

  /** Writes the waiting audit entries, and the runs. In a pair, only the leader's runs count. */
  public void save() {
    synchronized (changeLock) {
      List<ArchiveState> states = plant.leads() ? archives().states() : null;
      List<AuditEntry> entries = List.copyOf(unsaved);
      catalogue.write(
          transaction -> {
            if (states != null) {
              Run.saveAll(transaction, states);
            }
            audit.append(transaction, entries);
          },
          SharedState.RUNS);
      unsaved.clear();
      if (states != null) {
        saved = runsOf(states);
      }
    }
  }

  /** Saves the starts and stops that the catalogue has missed, if there are any. */
  public void saveMissed() {
    synchronized (changeLock) {
      if (!unsaved.isEmpty()) {
        save();
      }
    }
  }

  /** Gives the follower the runs as this node last saw them, and as the catalogue has them now. */
  public void followPartner(BiConsumer<Map<String, Long>, Map<String, Long>> follower) {
    synchronized (changeLock) {
      Map<String, Long> next = new HashMap<>(stored());
      // An archive that this node does not know yet gets its run when the configuration has come.
      next.keySet().retainAll(plant.configuration().archives().keySet());
      follower.accept(saved, next);
      saved = next;
    }
  }

  @GuardedBy("changeLock")
  private void auditAutoStarts(String actor, Predicate<ArchiveState> isNew) {
    for (ArchiveState state : archives().states()) {
      if (state.isRunning() && state.archive().autoStart() && isNew.test(state)) {
        auditSwitch(actor, true, state.archive().id(), null, state.lot());
      }
    }
  }

  @GuardedBy("changeLock")
  private void auditSwitch(
      String actor, boolean started, String id, @Nullable Lot before, @Nullable Lot after) {
    unsaved.add(
        audit.entry(
            actor,
            started ? "archive-started" : "archive-stopped",
            id,
            toJson(before),
            toJson(after)));
  }

  private static @Nullable JsonNode toJson(@Nullable Lot lot) {
    return lot == null ? null : JsonNodeFactory.instance.objectNode().put("lot", lot.name());
  }

  private Map<String, Long> stored() {
    return catalogue.all(Run.class).stream().collect(Collectors.toMap(Run::archive, Run::since));
  }

  private static Map<String, Long> runsOf(List<ArchiveState> states) {
    return states.stream()
        .filter(ArchiveState::isRunning)
        .collect(Collectors.toMap(state -> state.archive().id(), ArchiveState::since));
  }

  private ArchiveControl archives() {
    return plant.historian().archives();
  }
}
