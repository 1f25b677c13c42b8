package org.archivar.ejb.admin;

import java.util.Map;
import java.util.Optional;
import org.archivar.core.base.Refusal;
import org.archivar.core.plant.ArchiveCommand;
import org.archivar.core.recording.ArchiveLoad;
import org.archivar.core.sample.Lot;
import org.jspecify.annotations.Nullable;

/** The MBean of one archive. */
record ManagedArchive(JmxCalls calls, String id) implements ArchiveMXBean {
  private ArchiveLoad load() {
    return calls.call(
        services ->
            services.archives().loads(JmxCalls.CALLER).stream()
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
    execute(ArchiveCommand.start(id, null, Map.of()));
  }

  @Override
  public void startLot(String lot) {
    execute(ArchiveCommand.start(id, lot, Map.of()));
  }

  @Override
  public void stop() {
    execute(ArchiveCommand.stop(id));
  }

  private void execute(ArchiveCommand command) {
    calls.call(services -> services.archives().execute(JmxCalls.CALLER, command));
  }
}
