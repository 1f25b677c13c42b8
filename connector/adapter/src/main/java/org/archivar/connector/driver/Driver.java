package org.archivar.connector.driver;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.archivar.connector.api.DriverDescription;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.Symbol;

/**
 * One PLC protocol. A driver does not reconnect, poll, stamp values or guard writes: the link does
 * that for all drivers. Its constructor starts no thread and opens nothing.
 */
public interface Driver extends SessionFactory, AutoCloseable {
  /** The driver's name, abilities, URL form and options. */
  DriverDescription description();

  @Override
  default boolean reportsChanges() {
    return description().can(DriverDescription.Ability.REPORTS);
  }

  /** What is wrong with the URL or the options, by key. */
  Map<String, String> check(PlcSettings settings);

  /** What is wrong with the point's address, or with its type at that address. */
  Optional<String> check(PlcSettings settings, Point point);

  /** Why no memory can be read from this point on, although its address is right. */
  default Optional<String> checkMemory(PlcSettings settings, Point start) {
    return Optional.empty();
  }

  /** A text that is equal for two addresses if they mean the same variable. */
  default String addressKey(String address) {
    return address;
  }

  /** The variables that the options declare. */
  default List<Symbol> declared(PlcSettings settings) throws PlcException {
    throw new PlcException(
        PlcException.Reason.REJECTED, "the driver " + settings.driver() + " takes no declarations");
  }

  /** Ends the threads and sockets that the driver's sessions share, if they share any. */
  @Override
  default void close() {}
}
