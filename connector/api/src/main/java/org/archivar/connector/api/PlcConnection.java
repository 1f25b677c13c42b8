package org.archivar.connector.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A handle on the adapter. All handles share its one session per PLC, since PLCs allow few. */
public interface PlcConnection extends AutoCloseable {
  /** What is wrong with the settings, by configuration key. */
  Map<String, String> check(PlcSettings settings);

  Optional<String> checkAddress(String driver, String address);

  /**
   * Sets the PLCs and the points that the listener gets. It returns at once. A PLC whose settings
   * stay keeps its session, and a point that stays misses no value.
   */
  void configure(Map<PlcSettings, List<Point>> plcs);

  List<Diagnosis> diagnoses();

  ValueBatch read(String plc, List<Point> points) throws PlcException;

  void write(String plc, Point point, PlcValue value) throws PlcException;

  /** The children of an address, or the top nodes. */
  List<BrowseEntry> browse(String plc, @Nullable String parent) throws PlcException;

  @Override
  void close();
}
