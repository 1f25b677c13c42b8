package org.archivar.connector.driver;

import java.util.List;
import java.util.OptionalLong;
import org.archivar.connector.api.BrowseEntry;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.jspecify.annotations.Nullable;

/** One conversation with a PLC. It never reconnects: when it breaks, a new one takes its place. */
public interface Session extends AutoCloseable {
  /** Where a session sends what comes unasked. */
  interface Inbox {
    void accept(Readings readings);

    void lost(String cause);
  }

  /**
   * Has the PLC report each point's value, and then its changes, to the inbox. One with a known
   * handle replaces that point.
   */
  void watch(List<Point> points) throws PlcException;

  void unwatch(List<Point> points) throws PlcException;

  Readings read(List<Point> points) throws PlcException;

  void write(Point point, PlcValue value) throws PlcException;

  List<BrowseEntry> browse(@Nullable String parent) throws PlcException;

  /**
   * Checks that the PLC answers and is still the one we connected to. Returns its time, if it
   * tells.
   */
  OptionalLong probe() throws PlcException;

  @Override
  void close();
}
