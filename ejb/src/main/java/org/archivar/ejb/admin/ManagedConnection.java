package org.archivar.ejb.admin;

import java.util.Locale;
import org.archivar.core.app.ConnectionService;
import org.archivar.core.catalogue.ConnectionCommand;
import org.jspecify.annotations.Nullable;

/** The MBean of one connection. */
record ManagedConnection(JmxCalls calls, String name) implements ConnectionMXBean {
  private ConnectionService.Overview overview() {
    return calls.call(services -> services.connections().get(JmxCalls.CALLER, name));
  }

  private void command(ConnectionCommand command) {
    calls.call(services -> services.connections().command(JmxCalls.CALLER, name, command));
  }

  @Override
  public String getDriver() {
    return overview().connection().driver();
  }

  @Override
  public String getUrl() {
    return overview().connection().url();
  }

  @Override
  public String getState() {
    return overview().status().phase().name().toLowerCase(Locale.ROOT);
  }

  @Override
  public @Nullable String getError() {
    return overview().status().error();
  }

  @Override
  public long getReads() {
    return overview().status().counters().reads();
  }

  @Override
  public long getWrites() {
    return overview().status().counters().writes();
  }

  @Override
  public long getErrors() {
    return overview().status().counters().errors();
  }

  @Override
  public long getLagMillis() {
    return overview().status().counters().lag();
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
