package org.archivar.connector.driver;

import java.util.Map;
import java.util.Optional;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcSettings;

/**
 * One PLC protocol. Reconnecting, polling, time stamps and the write guard are not its business.
 */
public interface Driver extends AutoCloseable {
  /** What is wrong with the URL or the options, by key. */
  Map<String, String> check(PlcSettings settings);

  Optional<String> checkAddress(String address);

  Session connect(PlcSettings settings, Session.Inbox inbox) throws PlcException;

  /** Ends the threads that its sessions shared. */
  @Override
  void close();
}
