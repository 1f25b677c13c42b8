package org.archivar.core.config;

import java.util.Map;
import java.util.Optional;

/** What only the PLC drivers can tell about a configuration. */
public interface DriverRules {
  /** For checking a document where no driver is at hand. */
  DriverRules NONE =
      new DriverRules() {
        @Override
        public Map<String, String> faults(Connection connection) {
          return Map.of();
        }

        @Override
        public Optional<String> addressFault(Connection connection, String address) {
          return Optional.empty();
        }
      };

  /** What is wrong with the connection, by key. */
  Map<String, String> faults(Connection connection);

  Optional<String> addressFault(Connection connection, String address);
}
