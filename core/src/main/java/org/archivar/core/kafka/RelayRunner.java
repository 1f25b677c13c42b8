package org.archivar.core.kafka;

import java.util.List;

/** The Kafka relays of a server, as the server drives them. The Kafka clients are behind it. */
public interface RelayRunner {
  /** Makes the relays follow the configuration. Call this regularly once the server is ready. */
  void reconcile();

  /** The states of the relays that should run, sorted by archive. */
  List<RelayState> states();

  /** Ends all relays. Call this before the archives close. */
  void close();
}
