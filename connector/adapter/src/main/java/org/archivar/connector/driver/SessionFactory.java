package org.archivar.connector.driver;

import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcSettings;

/** Where a link gets its sessions: from a driver, or from a simulation. */
public interface SessionFactory {
  /** Whether the sessions support {@link Session#watch}. Otherwise they are polled. */
  boolean reportsChanges();

  Session connect(PlcSettings settings, Session.Inbox inbox) throws PlcException;
}
