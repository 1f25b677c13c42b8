package org.archivar.ejb.admin;

import java.util.Locale;
import org.archivar.connector.api.Diagnosis;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.Connection;
import org.archivar.ejb.catalogue.Operation;
import org.jspecify.annotations.Nullable;

/** The MBean of one connection. */
record ManagedConnection(Desk desk, String name) implements ConnectionMXBean {
  private Connection configured() {
    return desk.ask(() -> desk.plant().historian().configuration().connection(name));
  }

  private Diagnosis diagnosis() {
    return desk.ask(
        () ->
            desk.plcs().diagnoses().stream()
                .filter(link -> link.plc().equals(name))
                .findFirst()
                .orElseThrow(
                    () -> Refusal.unknown("the adapter does not have the connection " + name)));
  }

  @Override
  public String getDriver() {
    return configured().driver();
  }

  @Override
  public String getUrl() {
    return configured().url();
  }

  @Override
  public String getState() {
    return diagnosis().state().name().toLowerCase(Locale.ROOT);
  }

  @Override
  public @Nullable String getError() {
    return diagnosis().error();
  }

  @Override
  public long getReads() {
    return diagnosis().statistics().reads();
  }

  @Override
  public long getWrites() {
    return diagnosis().statistics().writes();
  }

  @Override
  public long getErrors() {
    return diagnosis().statistics().errors();
  }

  @Override
  public long getLagMillis() {
    return diagnosis().statistics().lag();
  }

  @Override
  public void start() {
    desk.order(() -> desk.plant().command(Desk.ACTOR, name, Operation.Command.START));
  }

  @Override
  public void stop() {
    desk.order(() -> desk.plant().command(Desk.ACTOR, name, Operation.Command.STOP));
  }
}
