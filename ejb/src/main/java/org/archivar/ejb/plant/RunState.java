package org.archivar.ejb.plant;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.archivar.core.recording.ArchiveState;
import org.archivar.core.sample.Lot;
import org.archivar.ejb.catalogue.AuditEntry;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.catalogue.Run;
import org.archivar.ejb.catalogue.Topic;
import org.jspecify.annotations.Nullable;

/**
 * Which archives run, as the catalogue has it, and the audit of their starts and stops. Guarded by
 * the {@link Plant}.
 */
final class RunState {
  private final Catalogue catalogue;

  /** Starts and stops that have happened, and that the catalogue could not yet take. */
  private final List<AuditEntry> unsaved = new ArrayList<>();

  /** When each run began, as the catalogue had it when it was last read or saved. */
  private Map<String, Long> saved;

  RunState(Catalogue catalogue) {
    this.catalogue = catalogue;
    saved = stored(catalogue);
  }

  private static Map<String, Long> stored(Catalogue catalogue) {
    return catalogue.all(Run.class).stream().collect(Collectors.toMap(Run::archive, Run::since));
  }

  private static Map<String, Long> running(List<ArchiveState> states) {
    return states.stream()
        .filter(ArchiveState::isRunning)
        .collect(Collectors.toMap(state -> state.archive().id(), ArchiveState::since));
  }

  Map<String, Long> saved() {
    return saved;
  }

  /** An archive that is not yet known here gets its run when it is. */
  void follow(Set<String> known, BiConsumer<Map<String, Long>, Map<String, Long>> follower) {
    Map<String, Long> next = new HashMap<>(stored(catalogue));
    next.keySet().retainAll(known);
    follower.accept(saved, next);
    saved = next;
  }

  void noteBoot(List<ArchiveState> states) {
    noteAutomaticStarts(
        "server", states, state -> !Objects.equals(state.since(), saved.get(state.archive().id())));
  }

  void noteConfiguration(String actor, List<ArchiveState> before, List<ArchiveState> after) {
    Set<String> ran = running(before).keySet();
    noteAutomaticStarts(actor, after, state -> !ran.contains(state.archive().id()));
    Set<String> staying =
        after.stream().map(state -> state.archive().id()).collect(Collectors.toSet());
    before.stream()
        .filter(state -> state.isRunning() && !staying.contains(state.archive().id()))
        .forEach(state -> note(actor, false, state.archive().id(), state.lot(), null));
  }

  private void noteAutomaticStarts(
      String actor, List<ArchiveState> states, Predicate<ArchiveState> isNew) {
    states.stream()
        .filter(state -> state.isRunning() && state.archive().autoStart() && isNew.test(state))
        .forEach(state -> note(actor, true, state.archive().id(), null, state.lot()));
  }

  void note(
      String actor, boolean started, String archive, @Nullable Lot before, @Nullable Lot after) {
    unsaved.add(
        new AuditEntry(
            actor,
            started ? "archive-started" : "archive-stopped",
            archive,
            describe(before),
            describe(after)));
  }

  private static @Nullable JsonNode describe(@Nullable Lot lot) {
    return lot == null ? null : JsonNodeFactory.instance.objectNode().put("lot", lot.name());
  }

  boolean hasUnsaved() {
    return !unsaved.isEmpty();
  }

  /** Without states, only the audit rows are saved. */
  void save(@Nullable List<ArchiveState> states) {
    catalogue.write(
        manager -> {
          if (states != null) {
            Run.saveAll(manager, states);
          }
          AuditEntry.append(manager, unsaved);
        },
        Topic.RUNS);
    unsaved.clear();
    saved = states == null ? saved : running(states);
  }
}
