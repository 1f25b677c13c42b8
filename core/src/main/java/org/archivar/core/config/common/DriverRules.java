package org.archivar.core.config.common;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.archivar.core.model.Connection;
import org.archivar.core.model.Variable;

/** What only the PLC drivers can tell about a configuration. */
public interface DriverRules {
  /** The rules for a place without drivers, such as the command line. They find no fault. */
  DriverRules NONE = new DriverRules() {};

  /** The drivers and their own keys. */
  default List<DriverDeclaration> drivers() {
    return DriverDeclaration.bundled();
  }

  /** A text that is equal for two addresses of one variable, however they are spelled. */
  default String addressKey(Connection connection, String address) {
    return address;
  }

  /** What is wrong with the connection, by key. */
  default Map<String, String> faults(Connection connection) {
    return Map.of();
  }

  /** What is wrong with the address, or with the type at that address. */
  default Optional<String> addressFault(Connection connection, Variable.Source source) {
    return Optional.empty();
  }

  /** Why the source cannot be written to, even over a writable connection. */
  default Optional<String> writeFault(Connection connection, Variable.Source source) {
    return Optional.empty();
  }

  /** Why the source cannot be the trigger of a block. */
  default Optional<String> bufferFault(Connection connection, Variable.Source source) {
    return Optional.empty();
  }
}
