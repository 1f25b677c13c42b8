package org.archivar.connector.jca;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.archivar.connector.api.BrowseEntry;
import org.archivar.connector.api.BufferedBlock;
import org.archivar.connector.api.Diagnosis;
import org.archivar.connector.api.DriverDescription;
import org.archivar.connector.api.Endpoint;
import org.archivar.connector.api.Plc;
import org.archivar.connector.api.PlcConnection;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.Symbol;
import org.archivar.connector.api.TrustList;
import org.archivar.connector.api.Tuning;
import org.archivar.connector.api.ValueBatch;
import org.archivar.connector.link.Links;
import org.archivar.connector.opcua.OpcUaDriver;
import org.jspecify.annotations.Nullable;

/** What the application holds of a pooled connection. */
public final class PlcHandle implements PlcConnection {
  private final PlcAdapter adapter;
  private final Links links;
  private final OpcUaDriver opcUa;
  private final AtomicReference<@Nullable ManagedPlc> owner = new AtomicReference<>();

  PlcHandle(PlcAdapter adapter, Links links, OpcUaDriver opcUa) {
    this.adapter = adapter;
    this.opcUa = opcUa;
    this.links = links;
  }

  /** Moves the handle to another pooled connection, and returns the previous one. */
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
  public List<DriverDescription> drivers() {
    return links().drivers().descriptions();
  }

  @Override
  public String addressKey(String driver, String address) {
    return links().drivers().addressKey(driver, address);
  }

  @Override
  public Map<String, String> check(PlcSettings settings) {
    return links().drivers().check(settings);
  }

  @Override
  public Optional<String> check(PlcSettings settings, Point point) {
    return links().drivers().check(settings, point);
  }

  @Override
  public Optional<String> checkWrite(PlcSettings settings, Point point) {
    return links().drivers().checkWrite(settings, point);
  }

  @Override
  public Optional<String> checkBuffer(PlcSettings settings, Point trigger) {
    return links().drivers().checkBuffer(settings, trigger);
  }

  @Override
  public void keepCertificatesIn(Path folder) throws IOException {
    adapter.keepCertificatesIn(folder);
  }

  @Override
  public TrustList trustList() {
    return opcUa.certificates();
  }

  @Override
  public void configure(List<Plc> plcs) {
    links().configure(plcs);
  }

  @Override
  public void prefer(String plc, boolean secondary) throws PlcException {
    links().link(plc).prefer(secondary);
  }

  @Override
  public List<Diagnosis> diagnoses() {
    return links().diagnoses();
  }

  @Override
  public Tuning tuning() {
    return links().tuning();
  }

  @Override
  public ValueBatch read(String plc, List<Point> points) throws PlcException {
    return links().link(plc).read(points);
  }

  @Override
  public BufferedBlock readBlock(String plc, Point trigger, long latest) throws PlcException {
    return links().link(plc).readBlock(trigger, latest);
  }

  @Override
  public void write(String plc, Point point, PlcValue value) throws PlcException {
    links().link(plc).write(point, value);
  }

  @Override
  public List<BrowseEntry> browse(String plc, @Nullable String parent) throws PlcException {
    return links().link(plc).session().browse(parent);
  }

  @Override
  public List<Symbol> symbols(String plc, @Nullable String parent) throws PlcException {
    return links().link(plc).session().symbols(parent);
  }

  @Override
  public List<Symbol> declared(PlcSettings settings) throws PlcException {
    return links().drivers().declared(settings);
  }

  @Override
  public List<Endpoint> discover(String url) throws PlcException {
    return opcUa.discover(url);
  }

  @Override
  public void close() {
    ManagedPlc before = belongTo(null);
    if (before != null) {
      before.closed(this);
    }
  }
}
