package org.archivar.ejb.admin;

import java.util.Map;
import java.util.Optional;
import org.archivar.core.base.Refusal;
import org.archivar.core.recording.ArchiveLoad;
import org.archivar.core.sample.Lot;
import org.archivar.ejb.plant.ArchiveCommand;
import org.jspecify.annotations.Nullable;

/** The MBean of one archive. */
record ManagedArchive(Desk desk, String id) implements ArchiveMXBean {
  private ArchiveLoad load() {
    return desk.ask(
        () ->
            desk.plant().historian().loads().stream()
                .filter(load -> load.state().archive().id().equals(id))
                .findFirst()
                .orElseThrow(() -> Refusal.unknown("archive " + id + " has just been removed")));
  }

  @Override
  public String getName() {
    return load().state().archive().name();
  }

  @Override
  public String getState() {
    return load().state().isRunning() ? "running" : "stopped";
  }

  @Override
  public @Nullable String getLot() {
    return Optional.ofNullable(load().state().lot()).map(Lot::name).orElse(null);
  }

  @Override
  public @Nullable String getFault() {
    return load().state().fault();
  }

  @Override
  public long getLagMillis() {
    return load().lag();
  }

  @Override
  public long getMissedTicks() {
    return load().missedTicks();
  }

  @Override
  public long getLostSamples() {
    return load().lostSamples();
  }

  @Override
  public long getQueuedSamples() {
    return load().queuedSamples();
  }

  @Override
  public void start() {
    give(ArchiveCommand.Kind.START, null);
  }

  @Override
  public void startLot(String lot) {
    give(ArchiveCommand.Kind.START, lot);
  }

  @Override
  public void stop() {
    give(ArchiveCommand.Kind.STOP, null);
  }

  private void give(ArchiveCommand.Kind kind, @Nullable String lot) {
    desk.order(() -> desk.orders().give(new ArchiveCommand(Desk.ACTOR, kind, id, lot, Map.of())));
  }
}
