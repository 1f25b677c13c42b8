package org.archivar.ejb.admin;

import java.util.Locale;
import java.util.Optional;
import org.archivar.core.base.Refusal;
import org.archivar.core.catalogue.ConnectionCommand;
import org.archivar.core.model.Connection;
import org.archivar.core.plc.ConnectionStatus;
import org.jspecify.annotations.Nullable;

/** The MBean of one connection. */
record ManagedConnection(JmxCalls calls, String name) implements ConnectionMXBean {
  private Connection configured() {
    return calls.call(
        services ->
            Optional.ofNullable(services.connections().configured(JmxCalls.CALLER).get(name))
                .orElseThrow(
                    () -> Refusal.unknown("the connection " + name + " has just been removed")));
  }

  private ConnectionStatus status() {
    return calls.call(services -> services.connections().get(JmxCalls.CALLER, name).status());
  }

  private void command(ConnectionCommand command) {
    calls.call(services -> services.connections().command(JmxCalls.CALLER, name, command));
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
    return status().phase().name().toLowerCase(Locale.ROOT);
  }

  @Override
  public @Nullable String getError() {
    return status().error();
  }

  @Override
  public long getReads() {
    return status().counters().reads();
  }

  @Override
  public long getWrites() {
    return status().counters().writes();
  }

  @Override
  public long getErrors() {
    return status().counters().errors();
  }

  @Override
  public long getLagMillis() {
    return status().counters().lag();
  }

  @Override
  public void start() {
    command(ConnectionCommand.START);
  }

  @Override
  public void stop() {
    command(ConnectionCommand.STOP);
  }
}
