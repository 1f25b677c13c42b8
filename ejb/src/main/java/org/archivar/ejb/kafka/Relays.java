package org.archivar.ejb.kafka;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.kafka.RelayContext;
import org.archivar.core.store.disk.LocalDisk;
import org.archivar.ejb.catalogue.EventLog;
import org.archivar.ejb.plant.DataFolder;
import org.archivar.ejb.plant.Plant;
import org.archivar.ejb.plant.Readiness;
import org.jspecify.annotations.Nullable;

/** The former bean, until its callers use {@link KafkaRelays}. */
@ApplicationScoped
public class Relays {
  @Resource private ManagedThreadFactory threads;
  @Inject private Plant plant;
  @Inject private EventLog events;
  @Inject private Readiness readiness;

  private volatile @Nullable KafkaRelays relays;

  private synchronized KafkaRelays relays() {
    if (relays == null) {
      relays =
          new KafkaRelays(
              new RelayContext(
                  plant.historian().ingest(),
                  () -> plant.historian().histories().snapshot(),
                  (actor, patch) ->
                      plant.reconfigure(
                          actor,
                          (document, rules) -> document.merge(patch.apply(document), rules),
                          false),
                  events,
                  new LocalDisk(),
                  DataFolder.root(),
                  new TimeSource() {
                    @Override
                    public long now() {
                      return System.currentTimeMillis();
                    }

                    @Override
                    public long elapsed() {
                      return System.nanoTime() / 1_000_000;
                    }
                  }),
              threads);
    }
    return relays;
  }

  public void tend() {
    if (readiness.isUp()) {
      relays().reconcile();
    }
  }

  public List<RelayState> states() {
    return relays().states().stream()
        .map(
            state ->
                new RelayState(
                    state.archive(),
                    state.publishes(),
                    state.fault(),
                    state.backlog(),
                    state.samples(),
                    state.rejected()))
        .toList();
  }

  public void close() {
    relays().close();
  }
}
