package org.archivar.connector.jca;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.archivar.connector.api.BrowseEntry;
import org.archivar.connector.api.Diagnosis;
import org.archivar.connector.api.PlcConnection;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.ValueBatch;
import org.archivar.connector.link.Links;
import org.jspecify.annotations.Nullable;

/** What the application holds of a pooled connection. */
public final class PlcHandle implements PlcConnection {
  private final Links links;
  private final AtomicReference<@Nullable ManagedPlc> owner = new AtomicReference<>();

  PlcHandle(Links links) {
    this.links = links;
  }

  /** Returns the owner before. */
  @Nullable ManagedPlc belongTo(@Nullable ManagedPlc next) {
    return owner.getAndSet(next);
  }

  private Links links() {
    if (owner.get() == null) {
      throw new IllegalStateException("the connection is closed");
    }
    return links;
  }

  @Override
  public Map<String, String> check(PlcSettings settings) {
    return links().check(settings);
  }

  @Override
  public Optional<String> checkAddress(String driver, String address) {
    return links().checkAddress(driver, address);
  }

  @Override
  public void configure(Map<PlcSettings, List<Point>> plcs) {
    links().configure(plcs);
  }

  @Override
  public List<Diagnosis> diagnoses() {
    return links().diagnoses();
  }

  @Override
  public ValueBatch read(String plc, List<Point> points) throws PlcException {
    return links().link(plc).read(points);
  }

  @Override
  public void write(String plc, Point point, PlcValue value) throws PlcException {
    links().link(plc).write(point, value);
  }

  @Override
  public List<BrowseEntry> browse(String plc, @Nullable String parent) throws PlcException {
    return links().link(plc).browse(parent);
  }

  @Override
  public void close() {
    ManagedPlc before = belongTo(null);
    if (before != null) {
      before.closed(this);
    }
  }
}
