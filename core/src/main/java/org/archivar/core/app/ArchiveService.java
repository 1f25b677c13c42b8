package org.archivar.core.app;

import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.archivar.core.access.Caller;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.catalogue.AuditTrail;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.catalogue.Role;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Selection;
import org.archivar.core.plant.ArchiveCommand;
import org.archivar.core.plant.Plant;
import org.archivar.core.query.History;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.query.Position;
import org.archivar.core.recording.ArchiveLoad;
import org.archivar.core.recording.ArchiveState;
import org.archivar.core.standby.PairCommands;
import org.archivar.core.store.CycleInfo;
import org.archivar.core.store.Usage;
import org.jspecify.annotations.Nullable;

/** The archives of this node: their states, their commands and their cycles. */
public final class ArchiveService {
  private static final int USUAL_CYCLES = 1_000;
  private static final int MOST_CYCLES = 100_000;

  private final Plant plant;
  private final Catalogue catalogue;
  private final AuditTrail audit;
  private final PairCommands commands;

  public ArchiveService(Plant plant, Catalogue catalogue, AuditTrail audit, PairCommands commands) {
    this.plant = plant;
    this.catalogue = catalogue;
    this.audit = audit;
    this.commands = commands;
  }

  public List<ArchiveState> list(Caller caller) {
    caller.require(Role.VIEWER);
    return plant.historian().archives().states();
  }

  public Set<String> ids(Caller caller) {
    caller.require(Role.VIEWER);
    return plant.configuration().archives().keySet();
  }

  public ArchiveState get(Caller caller, String id) {
    caller.require(Role.VIEWER);
    return plant.historian().archives().state(id);
  }

  /** How well each archive keeps up. */
  public List<ArchiveLoad> loads(Caller caller) {
    caller.require(Role.VIEWER);
    return plant.historian().archives().loads();
  }

  /** Returns when the command's effect is durable. */
  public ArchiveState execute(Caller caller, ArchiveCommand command) {
    caller.require(Role.OPERATOR);
    ArchiveState state = commands.execute(caller.name(), command);
    catalogue.awaitPartner();
    return state;
  }

  public Usage usage(Caller caller, String id) {
    caller.require(Role.VIEWER);
    PlantSnapshot now = plant.historian().histories().snapshot();
    return now.store(now.configuration().archive(id).id()).reader().usage();
  }

  /**
   * The cycles in the selection's time range, with those of the read-back folder if it asks for
   * them.
   */
  public Listing<CycleInfo> cycles(Caller caller, String id, Selection selection, Paging paging)
      throws IOException {
    caller.require(Role.VIEWER);
    History history = plant.historian().histories().history(id);
    int most = paging.size(USUAL_CYCLES, MOST_CYCLES);
    Span range =
        history.range(selection).within(new Span(Position.of(paging.cursor()).time(), Times.END));
    List<CycleInfo> cycles = history.cycles(selection, range, most + 1);
    return new Listing<>(
        cycles.subList(0, Math.min(most, cycles.size())),
        cycles.size() > most ? Position.at(cycles.get(most).span().start(), "").cursor() : null,
        history.warnings());
  }

  /**
   * Deletes for good the history of a removed archive, or of a variable that has left the archive.
   *
   * @return a warning, if there may be copies that the purge does not reach
   */
  public Optional<String> purge(Caller caller, String id, @Nullable String variable)
      throws IOException {
    caller.require(Role.ENGINEER);
    Configuration configuration = plant.configuration();
    // Refuses a remote's archive. Any other id may be that of a removed archive, and is not looked
    // up.
    configuration.remoteOf(id).ifPresent(remote -> configuration.archive(id));
    return commands.purge(
        id,
        variable,
        () ->
            audit.record(
                audit.entry(
                    caller.name(), "history-purged", id, TextNode.valueOf(variable), null)));
  }

  /** Lets retention go on after a jump of the clock, which a person has found to be right. */
  public void confirmClockJump(Caller caller) throws IOException {
    caller.require(Role.ENGINEER);
    plant
        .historian()
        .retention()
        .confirmJump(jump -> audit.record(caller.name(), "clock-jump-confirmed", "server", jump));
  }
}
