package org.archivar.connector.driver;

import java.util.List;
import java.util.OptionalLong;
import org.archivar.connector.api.BrowseEntry;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * One connection to a PLC. A session never reconnects: when it breaks, a new one takes its place.
 * Reads and writes come from several threads at once. No request waits longer than the timeout.
 */
public interface Session extends AutoCloseable {
  /** Receives what the PLC sends without being asked. */
  interface Inbox {
    void accept(Readings readings);

    /** Something has arrived that makes no sense, and was dropped. */
    void malformed(String fault);

    void lost(String cause);
  }

  /**
   * Has the PLC report each point's value, and then its changes, to the inbox. A point replaces an
   * earlier one with the same handle.
   */
  default void watch(List<Point> points) throws PlcException {
    throw cannot("report changes");
  }

  default void unwatch(List<Point> points) throws PlcException {
    throw cannot("report changes");
  }

  /**
   * One row for each point. A point that the PLC refuses is a fault, and costs no other its value.
   */
  Readings read(List<Point> points) throws PlcException;

  default void write(Point point, PlcValue value) throws PlcException {
    throw cannot("write");
  }

  /**
   * The PLC's memory from the point on, in the PLC's own byte order: fewer bytes only where it
   * ends.
   */
  default byte[] readMemory(Point start, int length) throws PlcException {
    throw cannot("read blocks");
  }

  /** The addresses of the members of each structure in an array, both in order. */
  default List<List<String>> structures(String array) throws PlcException {
    throw cannot("read structures");
  }

  default List<BrowseEntry> browse(@Nullable String parent) throws PlcException {
    throw cannot("browse");
  }

  default List<Symbol> symbols(@Nullable String parent) throws PlcException {
    throw cannot("browse");
  }

  /**
   * Checks that the PLC answers and is still the one we connected to. Returns its time, if it
   * tells. It is called every second.
   */
  OptionalLong probe() throws PlcException;

  /** Whether a PLC that cannot be asked has stopped sending. Its session goes on listening. */
  default boolean isSilent() {
    return false;
  }

  @Override
  void close();

  private static PlcException cannot(String what) {
    return new PlcException(PlcException.Reason.REJECTED, "this protocol cannot " + what);
  }
}
