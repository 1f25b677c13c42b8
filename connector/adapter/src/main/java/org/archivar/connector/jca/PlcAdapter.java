package org.archivar.connector.jca;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import jakarta.resource.NotSupportedException;
import jakarta.resource.ResourceException;
import jakarta.resource.spi.ActivationSpec;
import jakarta.resource.spi.BootstrapContext;
import jakarta.resource.spi.ResourceAdapter;
import jakarta.resource.spi.ResourceAdapterInternalException;
import jakarta.resource.spi.endpoint.MessageEndpointFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicReference;
import javax.transaction.xa.XAResource;
import org.archivar.connector.api.Plc;
import org.archivar.connector.api.Tuning;
import org.archivar.connector.link.Drivers;
import org.archivar.connector.link.Links;
import org.archivar.connector.opcua.OpcUaDriver;
import org.jspecify.annotations.Nullable;

/** The resource adapter through which all PLC traffic goes. It serves one listener. */
public final class PlcAdapter implements ResourceAdapter {
  private static final long SHORTEST = 100;
  private static final long LONGEST = 3_600_000;

  private long minReconnectDelay = 250;
  private long maxReconnectDelay = 5_000;
  private long probeInterval = 1_000;
  private long faultRetryInterval = 5_000;

  /**
   * The adapter that was started last. When an administrator saves the adapter's settings, Payara
   * stops it and starts a new one under the running application. Payara does not activate the bean
   * again, and the pool still refers to the old adapter. So the new adapter takes over from the
   * old. A redeployment loads this class anew, and so begins without one.
   */
  private static final AtomicReference<@Nullable PlcAdapter> LATEST = new AtomicReference<>();

  @GuardedBy("this")
  private @Nullable Links links;

  @GuardedBy("this")
  private List<Plc> wanted = List.of();

  @GuardedBy("this")
  private @Nullable Path certificates;

  @GuardedBy("this")
  private @Nullable MessageEndpointFactory lastEndpoints;

  @GuardedBy("this")
  private @Nullable OpcUaDriver opcUa;

  @GuardedBy("this")
  private @Nullable MessageEndpointFactory endpoints;

  public void setMinReconnectDelay(Long millis) {
    minReconnectDelay = inRange("minReconnectDelay", millis);
  }

  public Long getMinReconnectDelay() {
    return minReconnectDelay;
  }

  public void setMaxReconnectDelay(Long millis) {
    maxReconnectDelay = inRange("maxReconnectDelay", millis);
  }

  public Long getMaxReconnectDelay() {
    return maxReconnectDelay;
  }

  public void setProbeInterval(Long millis) {
    probeInterval = inRange("probeInterval", millis);
  }

  public Long getProbeInterval() {
    return probeInterval;
  }

  public void setFaultRetryInterval(Long millis) {
    faultRetryInterval = inRange("faultRetryInterval", millis);
  }

  public Long getFaultRetryInterval() {
    return faultRetryInterval;
  }

  /**
   * A value out of range is clamped with a warning, since a typing error must not keep the adapter
   * from starting.
   */
  private static long inRange(String property, long millis) {
    long taken = Math.max(SHORTEST, Math.min(LONGEST, millis));
    if (taken != millis) {
      System.getLogger(PlcAdapter.class.getName())
          .log(
              System.Logger.Level.WARNING,
              property
                  + " must be from "
                  + SHORTEST
                  + " to "
                  + LONGEST
                  + " ms; "
                  + taken
                  + " is used");
    }
    return taken;
  }

  @Override
  public synchronized void start(BootstrapContext context) throws ResourceAdapterInternalException {
    ExecutorService threads = new WorkExecutor(context.getWorkManager());
    Drivers drivers = BuiltInDrivers.create(threads);
    opcUa = drivers.ofClass(OpcUaDriver.class);
    links =
        new Links(
            drivers,
            threads,
            new Tuning(minReconnectDelay, maxReconnectDelay, probeInterval, faultRetryInterval));
    PlcAdapter before = LATEST.getAndSet(this);
    if (before != null) {
      before.handOver(this);
    }
  }

  private synchronized void handOver(PlcAdapter next) throws ResourceAdapterInternalException {
    if (links != null || lastEndpoints == null) {
      return;
    }
    next.takeOver(certificates, wanted, lastEndpoints);
  }

  private synchronized void takeOver(
      @Nullable Path certificateFolder, List<Plc> plcs, MessageEndpointFactory listener)
      throws ResourceAdapterInternalException {
    try {
      if (certificateFolder != null) {
        keepCertificatesIn(certificateFolder);
      }
    } catch (IOException e) {
      throw new ResourceAdapterInternalException(e);
    }
    lastEndpoints = listener;
    requireNonNull(links).resume(plcs, new EndpointListener(listener));
  }

  synchronized void keepCertificatesIn(Path folder) throws IOException {
    requireNonNull(opcUa).certificates().open(folder);
    certificates = folder;
  }

  @Override
  public synchronized void stop() {
    if (links != null) {
      wanted = links.wanted();
      links.close();
      links = null;
    }
  }

  PlcHandle newHandle() throws ResourceException {
    PlcAdapter running = requireNonNullElse(LATEST.get(), this);
    synchronized (running) {
      return new PlcHandle(running, running.links(), requireNonNull(running.opcUa));
    }
  }

  @GuardedBy("this")
  private Links links() throws ResourceException {
    if (links == null) {
      throw new ResourceException("the PLC adapter is not running");
    }
    return links;
  }

  @Override
  public synchronized void endpointActivation(MessageEndpointFactory factory, ActivationSpec spec)
      throws ResourceException {
    if (endpoints != null) {
      throw new NotSupportedException("the PLC adapter already has a listener");
    }
    links().listen(new EndpointListener(factory));
    endpoints = factory;
    lastEndpoints = factory;
  }

  @Override
  public synchronized void endpointDeactivation(
      MessageEndpointFactory factory, ActivationSpec spec) {
    if (links != null && factory.equals(endpoints)) {
      links.listen(null);
      endpoints = null;
    }
  }

  @Override
  public XAResource[] getXAResources(ActivationSpec[] specs) {
    return new XAResource[0];
  }

  // The specification demands these two of every adapter.
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }
}
