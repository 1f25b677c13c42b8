package org.archivar.connector.link;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.Executor;
import org.archivar.connector.api.Diagnosis;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcListener;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.api.Point;
import org.archivar.connector.driver.Driver;
import org.jspecify.annotations.Nullable;

/** The adapter's links, one for each configured PLC. */
public final class Links {
  private final Map<String, Driver> drivers;
  private final Executor threads;
  private final long maxReconnectDelay;
  private final Map<String, Link> links = new LinkedHashMap<>();
  private Map<PlcSettings, List<Point>> wanted = Map.of();
  private @Nullable PlcListener listener;

  public Links(Map<String, Driver> drivers, Executor threads, long maxReconnectDelay) {
    this.drivers = drivers;
    this.threads = threads;
    this.maxReconnectDelay = maxReconnectDelay;
  }

  public Map<String, String> check(PlcSettings settings) {
    Driver driver = drivers.get(settings.driver());
    return driver != null
        ? driver.check(settings)
        : Map.of("driver", "is not one of " + String.join(", ", new TreeSet<>(drivers.keySet())));
  }

  public Optional<String> checkAddress(String driver, String address) {
    return Optional.ofNullable(drivers.get(driver)).flatMap(known -> known.checkAddress(address));
  }

  public synchronized void configure(Map<PlcSettings, List<Point>> plcs) {
    wanted = new LinkedHashMap<>(plcs);
    update();
  }

  /** Links run only while there is a listener, so that no first value is missed. */
  public void listen(@Nullable PlcListener next) {
    List<Link> before;
    synchronized (this) {
      before = List.copyOf(links.values());
      before.forEach(link -> link.stop(false));
      links.clear();
      listener = next;
      update();
    }
    before.forEach(Link::awaitEnd);
  }

  private void update() {
    Map<String, Link> before = new HashMap<>(links);
    links.clear();
    for (Map.Entry<PlcSettings, List<Point>> plc : wanted.entrySet()) {
      PlcSettings settings = plc.getKey();
      Link link = before.remove(settings.name());
      if (link != null && link.adopt(settings, plc.getValue())) {
        links.put(settings.name(), link);
      } else if (listener != null) {
        if (link != null) {
          link.stop(true);
        }
        link =
            new Link(
                settings,
                plc.getValue(),
                requireNonNull(drivers.get(settings.driver())),
                listener,
                maxReconnectDelay);
        links.put(settings.name(), link);
        threads.execute(link);
      }
    }
    before.values().forEach(link -> link.stop(true));
  }

  public synchronized List<Diagnosis> diagnoses() {
    return links.values().stream().map(Link::diagnosis).toList();
  }

  public synchronized Link link(String plc) throws PlcException {
    Link link = links.get(plc);
    if (link == null) {
      throw new PlcException(
          PlcException.Reason.UNREACHABLE, "the connection " + plc + " has not been started");
    }
    return link;
  }

  public void close() {
    listen(null);
    drivers.values().forEach(Driver::close);
  }
}
