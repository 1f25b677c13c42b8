package org.archivar.connector.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A handle on the adapter. All handles share its one session per PLC, since PLCs allow few. */
public interface PlcConnection extends AutoCloseable {
  /** The adapter's drivers, in the order in which they are offered to the user. */
  default List<DriverDescription> drivers() {
    return List.of();
  }

  /** A text that is equal for two addresses if they mean the same variable to this driver. */
  default String addressKey(String driver, String address) {
    return address;
  }

  /** What is wrong with the settings, by configuration key. */
  Map<String, String> check(PlcSettings settings);

  /** What is wrong with the point's address, or with its type at that address. */
  Optional<String> check(PlcSettings settings, Point point);

  /** Why the point cannot be written to. */
  Optional<String> checkWrite(PlcSettings settings, Point point);

  /** Why the point cannot be the trigger of a buffer. */
  Optional<String> checkBuffer(PlcSettings settings, Point trigger);

  /** Names the folder of the trust list, and makes Archivar's own certificate if there is none. */
  void keepCertificatesIn(Path folder) throws IOException;

  TrustList trustList();

  /**
   * Sets the PLCs and the points that the listener gets. It returns at once. A PLC whose settings
   * stay keeps its session, and a point that stays misses no value.
   */
  void configure(List<Plc> plcs);

  /** Says which PLC of a pair is read while both are up. */
  void prefer(String plc, boolean secondary) throws PlcException;

  List<Diagnosis> diagnoses();

  Tuning tuning();

  ValueBatch read(String plc, List<Point> points) throws PlcException;

  /**
   * Reads the block that begins with the trigger. A time after {@code latest} makes it impossible.
   */
  BufferedBlock readBlock(String plc, Point trigger, long latest) throws PlcException;

  void write(String plc, Point point, PlcValue value) throws PlcException;

  /** The children of an address, or the top nodes. */
  List<BrowseEntry> browse(String plc, @Nullable String parent) throws PlcException;

  /** All variables below an address, or in the whole PLC. */
  List<Symbol> symbols(String plc, @Nullable String parent) throws PlcException;

  /** The variables that the settings themselves declare, as a network variable list's do. */
  List<Symbol> declared(PlcSettings settings) throws PlcException;

  /** The endpoints of an OPC UA server, and of the servers that have registered with it. */
  List<Endpoint> discover(String url) throws PlcException;

  @Override
  void close();
}
